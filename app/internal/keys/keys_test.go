package keys

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

var (
	printKey  = hotkey.Combo{Key: hotkey.Print}
	requests  = []hotkey.Request{{Action: hotkey.Screen, Combo: printKey, IsDefault: true}}
	spectacle = hotkey.Holders{printKey: {Name: "Spectacle"}}
)

type fakeDesktop struct {
	survey    shortcuts.Survey
	err       error
	hangs     bool
	surveys   int
	changes   chan struct{}
	regrabbed []hotkey.Combo
}

func (d *fakeDesktop) Survey(ctx context.Context, _ []hotkey.Request) (shortcuts.Survey, error) {
	d.surveys++
	if d.hangs {
		<-ctx.Done()
	}
	return d.survey, d.err
}

func (d *fakeDesktop) Watch(ctx context.Context, changed func()) {
	for {
		select {
		case <-d.changes:
			changed()
		case <-ctx.Done():
			return
		}
	}
}

func (d *fakeDesktop) Regrab(_ context.Context, keys []hotkey.Combo) error {
	d.regrabbed = append(d.regrabbed, keys...)
	return nil
}

func (*fakeDesktop) CanHandOver() bool { return true }

func (*fakeDesktop) CanAdd() bool { return true }

// fakeKeys gets every key that no shortcut has.
type fakeKeys struct {
	hotkey.Keys
	wayland bool
	asked   bool
}

func (k *fakeKeys) Bind(requests []hotkey.Request, _ time.Duration, holders hotkey.Holders) []hotkey.Binding {
	k.asked = k.asked || len(requests) > 0
	return holders.Choose(requests)
}

func (*fakeKeys) Stale() bool { return false }

func (k *fakeKeys) KeptByDesktop() bool { return k.wayland }

func (*fakeKeys) Close() {}

func refreshAndBind(m *Manager) hotkey.Binding {
	m.Refresh(context.Background(), requests)
	bindings, _ := m.Bind(requests, 0)
	return bindings[0]
}

func TestAKeyThatTheDesktopTakesBackIsHandedToIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		desktop := &fakeDesktop{changes: make(chan struct{})}
		m := newManager(desktop, &fakeKeys{}, func() {})
		refreshAndBind(m)
		if b := refreshAndBind(m); b.Key != printKey || desktop.surveys != 1 {
			t.Errorf("got %+v after %d surveys", b, desktop.surveys)
		}

		desktop.survey.Holders = spectacle
		desktop.changes <- struct{}{}
		synctest.Wait()
		b := refreshAndBind(m)
		m.Close()
		if b.Key.String() != "Ctrl+Super+Print" || !slices.Equal(desktop.regrabbed, []hotkey.Combo{printKey}) {
			t.Errorf("got %+v, and the desktop grabbed %v", b, desktop.regrabbed)
		}
	})
}

func TestGNOMEsPortalIsNotAskedForTheKeyForWindows(t *testing.T) {
	window := []hotkey.Request{{Action: "window", Combo: hotkey.Combo{Mods: hotkey.Alt, Key: hotkey.Print}}}
	portal := &fakeKeys{wayland: true}
	m := newManager(&fakeDesktop{survey: shortcuts.Survey{AskPortal: true}}, portal, func() {})
	defer m.Close()
	m.Refresh(t.Context(), window)
	bindings, _ := m.Bind(window, 0)
	if portal.asked || len(bindings) != 1 || !bindings[0].NeedsSetUp() {
		t.Errorf("that the portal was asked is %t, and the keys are %+v", portal.asked, bindings)
	}
}

func TestATakenBackKeyIsReportedOnce(t *testing.T) {
	type step struct {
		holders   hotkey.Holders
		requests  []hotkey.Request
		takenBack bool
	}
	own := hotkey.Holders{printKey: {Name: "Snapfall", Action: hotkey.Screen}}
	turnedOff := []hotkey.Request{{Action: hotkey.Screen}}
	for name, steps := range map[string][]step{
		"at once":     {{own, requests, false}, {spectacle, requests, true}, {spectacle, requests, false}},
		"freed first": {{own, requests, false}, {nil, requests, false}, {spectacle, requests, true}},
		"freed for a while": {
			{own, requests, false}, {nil, requests, false}, {nil, requests, false}, {spectacle, requests, true},
		},
		"moved again later": {
			{own, requests, false}, {spectacle, requests, true}, {nil, requests, false}, {spectacle, requests, false},
		},
		"never ours":       {{nil, requests, false}, {spectacle, requests, false}},
		"given in a pause": {{own, requests, false}, {own, nil, false}, {spectacle, requests, false}},
		"no longer wanted": {{own, requests, false}, {nil, turnedOff, false}, {spectacle, turnedOff, false}},
	} {
		synctest.Test(t, func(t *testing.T) {
			desktop := &fakeDesktop{}
			m := newManager(desktop, &fakeKeys{wayland: true}, func() {})
			defer m.Close()
			for i, step := range steps {
				desktop.survey.Holders = step.holders
				m.Invalidate()
				m.Refresh(context.Background(), step.requests)
				if _, takenBack := m.Bind(step.requests, 0); takenBack != step.takenBack {
					t.Errorf("%s: at step %d, that the key is taken back is %t", name, i, takenBack)
				}
			}
		})
	}
}

func TestThePortalIsAskedOnlyWhereNothingElseServes(t *testing.T) {
	own := hotkey.Holders{printKey: {Name: "Snapfall", Action: hotkey.Screen}}
	for name, c := range map[string]struct {
		desktop fakeDesktop
		asked   bool
		label   string
	}{
		"an unknown desktop":    {fakeDesktop{survey: shortcuts.Survey{AskPortal: true}}, true, "Print"},
		"one with our shortcut": {fakeDesktop{survey: shortcuts.Survey{AskPortal: true, Holders: own}}, false, "Print"},
		"one that would ask":    {fakeDesktop{survey: shortcuts.Survey{Holders: spectacle}}, false, "off"},
		"one that is slow":      {fakeDesktop{hangs: true}, false, "waiting for the desktop"},
		"one without settings":  {fakeDesktop{err: errors.New("missing")}, true, "Print"},
	} {
		synctest.Test(t, func(t *testing.T) {
			keys := &fakeKeys{wayland: true}
			m := newManager(&c.desktop, keys, func() {})
			defer m.Close()
			b := refreshAndBind(m)
			if keys.asked != c.asked || b.Label() != c.label || m.NeedsRefresh() != c.desktop.hangs {
				t.Errorf("%s: asked %t, and got %+v", name, keys.asked, b)
			}
		})
	}
}

func TestASlowOrFailingDesktopChangesNothingThatIsKnown(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		desktop := &fakeDesktop{hangs: true, survey: shortcuts.Survey{Holders: spectacle}}
		m := newManager(desktop, &fakeKeys{}, func() {})
		defer m.Close()
		for range 600 {
			refreshAndBind(m)
			time.Sleep(time.Second / 2)
		}
		if desktop.surveys > 12 {
			t.Errorf("it was asked %d times in five minutes", desktop.surveys)
		}

		desktop.hangs = false
		m.Invalidate()
		m.Refresh(context.Background(), requests)
		if _, takenBack := m.Bind(requests, 0); takenBack {
			t.Error("the first answer counts as a key taken back")
		}

		desktop.survey = shortcuts.Survey{}
		desktop.err = errors.New("gone")
		m.Invalidate()
		if b := refreshAndBind(m); b.Key == printKey || m.Survey().AskPortal {
			t.Errorf("a failure gives %+v and %+v", b, m.Survey())
		}
	})
}
