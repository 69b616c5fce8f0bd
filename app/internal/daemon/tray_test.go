package daemon

import (
	"fmt"
	"slices"
	"testing"

	"snapfall/app/feature"
	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/kinds"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/desktop/tray"
)

func newTrayIcon(t *testing.T, env appenv.Env) (*trayIcon, *callLog) {
	t.Helper()
	_, manager := uitest.New(t)
	log := &callLog{}
	return &trayIcon{
		env:     env,
		lacks:   func() feature.Lacks { return env.Lacks },
		manager: manager,
		views:   &views{},
		stream:  func() *runningStream { return nil },
		trigger: func(req flow.Request) { log.add(describe(req) + " after " + req.Delay.String()) },
		quit:    func() { log.add("quit") },
	}, log
}

func shownEntries(icon *trayIcon) []tray.Entry {
	return slices.DeleteFunc(icon.menu(), func(entry tray.Entry) bool { return entry.Hidden })
}

func TestTheTrayMenuStartsWithTheScreenshotsAndEndsWithQuit(t *testing.T) {
	for _, lacks := range []feature.Lacks{nil, {feature.Windows: "not here"}} {
		icon, log := newTrayIcon(t, appenv.Env{Lacks: lacks})
		menu := shownEntries(icon)
		specs := kinds.Supported(lacks)
		for i, spec := range specs {
			menu[i].Chosen()
			log.expect(t, string(spec.Kind)+" by tray after 0s")
		}
		menu[len(specs)].Chosen()
		menu[len(menu)-1].Chosen()
		log.expect(t, "screen by tray after 5s", "quit")
	}
}

func TestTheTrayMenuOffersRecentWindowsOnlyWithSnapshots(t *testing.T) {
	icon, _ := newTrayIcon(t, appenv.Env{})
	full := shownEntries(icon)
	icon.lacks = func() feature.Lacks { return feature.Lacks{feature.Snapshots: "not here"} }
	if len(shownEntries(icon)) != len(full)-1 {
		t.Errorf("it has %d lines without snapshots, and %d with them", len(shownEntries(icon)), len(full))
	}
	var labels []string
	for _, entry := range full {
		isSeparator := entry.Label == ""
		if isSeparator != (entry.Chosen == nil) || !isSeparator && slices.Contains(labels, entry.Label) {
			t.Errorf("the line %q does nothing, or is there twice", entry.Label)
		}
		labels = append(labels, entry.Label)
	}
}

func TestAClickOnTheTrayIconFollowsTheSetting(t *testing.T) {
	for text, kind := range map[string]string{"": "region", "tray_click = 'screen'\n": "screen"} {
		icon, log := newTrayIcon(t, appenv.Env{Settings: settingsWith(t, text)})
		icon.clicked()
		log.expect(t, kind+" by tray after 0s")
	}
}

func TestTheTrayMenuStartsStreamsOrStopsTheOneUnderWay(t *testing.T) {
	icon, log := newTrayIcon(t, appenv.Env{})
	icon.trigger = func(req flow.Request) { log.add(fmt.Sprint(req.Selects(), req.Scroll != nil, req.Record != nil)) }
	chooseAll := func(lacks feature.Lacks) {
		for _, entry := range icon.streamEntries(lacks) {
			if !entry.Hidden {
				log.add(entry.Label)
				entry.Chosen()
			}
		}
	}
	chooseAll(feature.Lacks{feature.Streams: "not here"})
	chooseAll(nil)
	log.expect(t, "Scrolling screenshot", "true true false", "Record a video", "true false true")

	recording := &runningStream{isRecording: true, stop: func() { log.add("stopped") }}
	icon.stream = func() *runningStream { return recording }
	chooseAll(nil)
	log.expect(t, "Stop recording", "stopped")
}

func TestOnlyAKeyForTheSameKindStopsAStream(t *testing.T) {
	record := &flow.RecordOptions{}
	for _, test := range []struct {
		req   flow.Request
		stops bool
	}{
		{flow.Request{Source: flow.Hotkey, Record: record}, true},
		{flow.Request{Source: flow.CLI, Launcher: flow.Desktop, Record: record}, true},
		{flow.Request{Source: flow.CLI, Record: record}, false},
		{flow.Request{Source: flow.Hotkey, Scroll: &flow.ScrollOptions{}}, false},
		{flow.Request{Source: flow.Hotkey}, false},
	} {
		stopped := false
		streams := &watchedStreams{}
		streams.current.Store(&runningStream{isRecording: true, stop: func() { stopped = true }})
		if got := streams.stopIfSameKey(test.req); got != test.stops || stopped != test.stops {
			t.Errorf("%+v: reported %v, stopped %v", test.req, got, stopped)
		}
	}
}
