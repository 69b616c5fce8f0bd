package daemon

import (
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
