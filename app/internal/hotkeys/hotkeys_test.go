package hotkeys

import (
	"context"
	"slices"
	"sync"
	"testing"
	"time"

	"snapfall/app/feature"
	"snapfall/app/internal/notices"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
)

// fakeKeys gives each request its key, unless results is set.
type fakeKeys struct {
	results   []hotkey.Binding
	stale     bool
	takenBack bool

	held          []hotkey.Request
	binds         int
	refreshes     int
	invalidations int
}

func (k *fakeKeys) Bind(requests []hotkey.Request, _ time.Duration) ([]hotkey.Binding, bool) {
	takenBack := k.takenBack
	k.takenBack = false
	k.stale = false
	k.held = requests
	k.binds++
	if k.results != nil {
		return k.results, takenBack
	}
	var bindings []hotkey.Binding
	for _, request := range requests {
		bindings = append(bindings, hotkey.Binding{Action: request.Action, Key: request.Combo})
	}
	return bindings, takenBack
}

func (k *fakeKeys) Stale() bool                               { return k.stale }
func (k *fakeKeys) Refresh(context.Context, []hotkey.Request) { k.refreshes++ }
func (k *fakeKeys) Invalidate()                               { k.invalidations++ }

// fixture is a Controller with everything around it.
type fixture struct {
	*Controller
	t          *testing.T
	keys       fakeKeys
	loaded     settings.Loaded
	paused     bool
	remembered string
	announced  []hotkey.Binding
	titles     []string
	bodies     []string
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	f := &fixture{t: t, loaded: settings.Loaded{Settings: settings.Defaults()}}
	f.restart()
	return f
}

// restart keeps only what a new process would find.
func (f *fixture) restart() {
	f.Controller = &Controller{
		Settings: func() settings.Loaded { return f.loaded },
		Lacks:    func() feature.Lacks { return nil },
		Keys:     &f.keys,
		Paused:   func() bool { return f.paused },
		Gate:     &notices.Gate{},
		Notify: func(title, body string) {
			f.titles = append(f.titles, title)
			f.bodies = append(f.bodies, body)
		},
		Remember: func(text string) bool {
			isNews := text != f.remembered
			f.remembered = text
			return isNews
		},
		OnBound: func(bindings []hotkey.Binding) { f.announced = bindings },
	}
}

// applyAndExpect checks the bodies of the notices that two calls of Apply give.
func (f *fixture) applyAndExpect(bodies ...string) {
	f.t.Helper()
	f.bodies = nil
	f.Apply()
	f.Apply()
	if !slices.Equal(f.bodies, bodies) {
		f.t.Errorf("the notices are %q, want %q", f.bodies, bodies)
	}
}

// rebindAs has the next Apply bind with this result.
func (f *fixture) rebindAs(bindings ...hotkey.Binding) {
	f.keys.results = bindings
	f.keys.stale = true
}

func otherKey() hotkey.Combo { return hotkey.Combo{Mods: hotkey.Ctrl, Key: hotkey.Print} }

// substitute is a binding whose wanted key belongs to the desktop.
func substitute(problem string) hotkey.Binding {
	return hotkey.Binding{Action: hotkey.Screen, Key: otherKey(), Problem: problem}
}

func TestKeysAreBoundAgainOnlyForAReason(t *testing.T) {
	tests := []struct {
		name   string
		change func(*fixture)
		binds  int
	}{
		{"no change", func(*fixture) {}, 1},
		{"another setting", func(f *fixture) { f.loaded.Quality-- }, 1},
		{"another key", func(f *fixture) { f.loaded.ScreenKey = otherKey() }, 2},
		{"another chord time", func(f *fixture) { f.loaded.ChordHoldMS += 100 }, 2},
		{"stale keys", func(f *fixture) { f.keys.stale = true }, 2},
		{"a retry", func(f *fixture) { f.RetryOnApply() }, 2},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			f := newFixture(t)
			f.Apply()
			test.change(f)
			f.applyAndExpect()
			if f.keys.binds != test.binds {
				t.Errorf("they were bound %d times, want %d", f.keys.binds, test.binds)
			}
			for _, bindings := range [][]hotkey.Binding{f.Bindings(), f.announced} {
				if key := hotkey.KeyFor(bindings, hotkey.Screen); key != f.loaded.ScreenKey {
					t.Errorf("the key for the screen is %v, want %v", key, f.loaded.ScreenKey)
				}
			}
		})
	}
}

func TestAKeyThatThePlatformCannotServeIsNotBound(t *testing.T) {
	f := newFixture(t)
	f.Lacks = func() feature.Lacks { return feature.Lacks{feature.Windows: "not here"} }
	f.Apply()
	if key := hotkey.KeyFor(f.Bindings(), hotkey.Action("window")); !key.Off() {
		t.Errorf("%v is bound", key)
	}
}

func TestAPauseReleasesTheKeysAndHoldsNoticesBack(t *testing.T) {
	f := newFixture(t)
	f.Apply()
	f.paused = true
	f.loaded.Problems = []string{"typo"}
	f.applyAndExpect()
	f.keys.stale = true
	f.applyAndExpect()
	if len(f.keys.held) != 0 {
		t.Errorf("during the pause, %v are held", f.keys.held)
	}
	f.paused = false
	f.applyAndExpect("typo")
	if !slices.Equal(f.keys.held, f.loaded.Hotkeys()) {
		t.Errorf("after the pause, %v are held", f.keys.held)
	}
}

func TestTheDesktopIsNotSurveyedDuringAPause(t *testing.T) {
	f := newFixture(t)
	f.paused = true
	f.SurveyDesktop(t.Context())
	if f.keys.refreshes != 0 || f.keys.invalidations != 1 {
		t.Errorf("during the pause: %+v", f.keys)
	}
	f.paused = false
	f.SurveyDesktop(t.Context())
	if f.keys.refreshes != 1 {
		t.Errorf("after the pause: %+v", f.keys)
	}
}

func TestOnlyApplyBinds(t *testing.T) {
	f := newFixture(t)
	f.loaded.Problems = []string{"typo"}
	f.Apply()
	f.loaded.ScreenKey = otherKey()
	f.loaded.Problems = nil
	f.Bindings()
	f.SurveyDesktop(t.Context())
	f.MarkReported()
	f.RetryOnApply()
	if problems := f.Problems(); !slices.Equal(problems, []string{"typo"}) {
		t.Errorf("the problems are %q", problems)
	}
	if f.keys.binds != 1 {
		t.Errorf("the keys were bound %d times", f.keys.binds)
	}
}

func TestTheControllerIsUsedFromManyGoroutines(t *testing.T) {
	f := newFixture(t)
	f.loaded.Problems = []string{"typo"}
	var users sync.WaitGroup
	for range 20 {
		users.Go(f.Apply)
		users.Go(f.RetryOnApply)
		users.Go(f.MarkReported)
		users.Go(func() { f.Bindings() })
		users.Go(func() { f.Problems() })
	}
	users.Wait()
	if len(f.bodies) != 1 {
		t.Errorf("the notices are %q", f.bodies)
	}
}

func TestEachMistakeIsReportedOnceUntilItIsMended(t *testing.T) {
	f := newFixture(t)
	f.loaded.Problems = []string{"first"}
	f.applyAndExpect("first")
	f.loaded.Problems = []string{"first", "second"}
	f.applyAndExpect("second")
	f.loaded.Problems = nil
	f.applyAndExpect()
	f.loaded.Problems = []string{"first"}
	f.applyAndExpect("first")
}

func TestNewProblemsShareOneShortNotice(t *testing.T) {
	f := newFixture(t)
	f.loaded.Problems = []string{"a"}
	f.rebindAs(substitute("taken"), substitute("taken"), hotkey.Binding{Problem: "clash"})
	f.applyAndExpect("a\nclash\ntaken")
	f.loaded.Problems = []string{"1", "2", "3", "4", "5"}
	f.applyAndExpect("1\n2\n3\n4")
}

func TestAShutGateDelaysANotice(t *testing.T) {
	f := newFixture(t)
	f.loaded.Problems = []string{"typo"}
	f.Gate.SetInSetup(true)
	f.applyAndExpect()
	if f.keys.binds != 1 {
		t.Error("the gate also held the keys back")
	}
	f.Gate.SetInSetup(false)
	f.applyAndExpect("typo")
}

func TestARestartRepeatsMistakesButNotTheDesktopsProblems(t *testing.T) {
	f := newFixture(t)
	f.rebindAs(substitute("taken"), hotkey.Binding{Problem: "clash"})
	f.applyAndExpect("clash\ntaken")
	f.restart()
	f.applyAndExpect("clash")
	f.rebindAs(substitute("taken by another"))
	f.applyAndExpect("taken by another")
}

func TestADesktopThatHasNotAnsweredDoesNotEraseWhatWasReported(t *testing.T) {
	f := newFixture(t)
	f.rebindAs(substitute("taken"))
	f.applyAndExpect("taken")
	f.restart()
	f.rebindAs(hotkey.Binding{Waiting: true})
	f.applyAndExpect()
	f.rebindAs(substitute("taken"))
	f.applyAndExpect()
}

func TestALostKeyIsReportedAgainOnceTheGateOpens(t *testing.T) {
	f := newFixture(t)
	f.rebindAs(substitute("taken"))
	f.applyAndExpect("taken")
	f.Gate.SetInSetup(true)
	f.keys.stale = true
	f.keys.takenBack = true
	f.applyAndExpect()
	f.RetryOnApply()
	f.applyAndExpect()
	f.Gate.SetInSetup(false)
	f.applyAndExpect("taken")
}

func TestWhatAWindowHasShownAboutTheKeysGetsNoNotice(t *testing.T) {
	f := newFixture(t)
	f.Gate.SetInSetup(true)
	f.rebindAs(substitute("taken"))
	f.keys.takenBack = true
	f.Apply()
	f.MarkReported()
	f.Gate.SetInSetup(false)
	f.applyAndExpect()
}

func TestEachKindOfProblemHasItsOwnTitle(t *testing.T) {
	f := newFixture(t)
	f.rebindAs(hotkey.Binding{Problem: "clash"})
	f.applyAndExpect("clash")
	f.rebindAs(hotkey.Binding{Problem: "unbound", Cause: hotkey.ErrUnbound})
	f.applyAndExpect("unbound")
	f.rebindAs(substitute("taken"))
	f.applyAndExpect("taken")
	f.keys.stale = true
	f.keys.takenBack = true
	f.applyAndExpect("taken")
	if distinct := slices.Compact(slices.Sorted(slices.Values(f.titles))); len(distinct) != 4 {
		t.Errorf("the titles are %q", f.titles)
	}
}
