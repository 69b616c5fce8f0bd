package hotkey

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"pgregory.net/rapid"
)

var (
	printKey  = Combo{Key: Print}
	fallback  = Combo{Mods: Ctrl | Super, Key: Print}
	spectacle = Holder{Name: "Spectacle"}
	ownScreen = Holder{Name: "Snapfall", Action: Screen}
	wantPrint = []Wish{{Screen, printKey, true}}
)

func TestAKeyThatTheDesktopAnswersIsNotGrabbed(t *testing.T) {
	for name, c := range map[string]struct {
		holders Holders
		key     string
		grabbed []Combo
		problem string
	}{
		"another program's": {Holders{printKey: spectacle}, "Ctrl+Super+Print", []Combo{fallback}, "used by Spectacle"},
		"the fallback too": {
			Holders{printKey: spectacle, fallback: spectacle}, "Ctrl+Print", []Combo{{Mods: Ctrl, Key: Print}}, "press Ctrl+Print",
		},
		"one that runs Snapfall": {Holders{printKey: ownScreen}, "Print", nil, ""},
	} {
		var grabbed []Combo
		b := assign(wantPrint, c.holders, func(key Combo) error {
			grabbed = append(grabbed, key)
			return nil
		})[0]
		if b.Key.String() != c.key || !slices.Equal(grabbed, c.grabbed) || !strings.Contains(b.Problem, c.problem) {
			t.Errorf("%s: %+v after grabbing %v", name, b, grabbed)
		}
	}
}

func TestBindingsFollowTheDesktopsShortcuts(t *testing.T) {
	f9 := Combo{Key: keyF1 + 8}
	for name, c := range map[string]struct {
		holders    Holders
		request    Wish
		key        Combo
		needsSetUp bool
		problem    string
	}{
		"none":                   {nil, wantPrint[0], Combo{}, true, "no shortcut"},
		"held":                   {Holders{printKey: spectacle}, wantPrint[0], Combo{}, true, "used by Spectacle"},
		"ours":                   {Holders{printKey: ownScreen, f9: ownScreen}, wantPrint[0], printKey, false, ""},
		"held, with another":     {Holders{printKey: spectacle, f9: ownScreen}, wantPrint[0], f9, false, "press F9"},
		"changed in the desktop": {Holders{f9: ownScreen}, wantPrint[0], f9, false, ""},
		"changed in Snapfall":    {Holders{printKey: ownScreen}, Wish{Screen, f9, false}, printKey, true, "not F9"},
	} {
		b := c.holders.Bindings([]Wish{c.request})[0]
		if b.Key != c.key || b.NeedsSetUp() != c.needsSetUp || !strings.Contains(b.Problem, c.problem) {
			t.Errorf("%s: %+v", name, b)
		}
		if (b.Problem == "") != (c.problem == "") {
			t.Errorf("%s: the problem is %q", name, b.Problem)
		}
	}
}

func TestAPortalIsNotBelievedForAKeyThatAnotherProgramAnswers(t *testing.T) {
	claimed := []Binding{{Action: Screen, Wanted: printKey, Key: printKey, Trigger: "Press Print"}}
	b := Holders{printKey: spectacle}.Overrule(claimed)[0]
	if b.Works() || !errors.Is(b.Cause, ErrTaken) || !b.NeedsSetUp() {
		t.Errorf("got %+v", b)
	}
	if b := (Holders{fallback: spectacle}).Overrule(claimed)[0]; b.Key != printKey {
		t.Errorf("a free key gives %+v", b)
	}
}

func TestChosenKeysAreFreeAndDistinct(t *testing.T) {
	requests := []Wish{{Screen, printKey, true}, {Region, Combo{Mods: Shift, Key: Print}, true}}
	rapid.Check(t, func(t *rapid.T) {
		holders := Holders{}
		for _, mods := range rapid.SliceOfN(rapid.IntRange(0, 15), 0, 5).Draw(t, "taken") {
			holders[Combo{Mods: Modifiers(mods), Key: Print}] = spectacle
		}
		chosen := holders.Choose(requests)
		for _, b := range chosen {
			if b.Key.Off() || holders[b.Key].Exists() || chosen[0].Key == chosen[1].Key {
				t.Fatalf("got %+v", chosen)
			}
		}
	})
}

func TestEveryKeyHasAQtCodeThatReadsBack(t *testing.T) {
	if got := (Combo{Mods: Shift, Key: Print}).Qt(); got != 0x03000009 {
		t.Errorf("Shift+Print is %#x", got)
	}
	for _, key := range append(slices.Collect(maps.Keys(keyNames)), 'a', '0', keyF1, keyF1+34) {
		for mods := range Modifiers(16) {
			if want := (Combo{Mods: mods, Key: key}); FromQt(want.Qt()) != want {
				t.Errorf("%s reads back as %s", want, FromQt(want.Qt()))
			}
		}
	}
}

func TestAHeldKeyIsOnePressUntilItsRelease(t *testing.T) {
	var held Held
	at := func(milliseconds time.Duration) time.Time {
		return time.Unix(1000, 0).Add(milliseconds * time.Millisecond)
	}
	got := []bool{held.Press(Screen, at(0)), held.Press(Screen, at(600)), held.Press(Screen, at(630))}
	held.Release(at(660))
	got = append(got, held.Press(Screen, at(661)))
	held.Release(at(690))
	got = append(got, held.Press(Screen, at(790)), held.Press(Region, at(800)), held.Press(Region, at(5000)))
	if want := []bool{true, false, false, false, true, true, true}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestCommandsOfAHeldKeyAreOnePress(t *testing.T) {
	for name, c := range map[string]struct {
		arrivals []time.Duration
		presses  int32
		age      time.Duration
	}{
		"held":                   {[]time.Duration{0, 500, 530, 560, 590, 620}, 1, 20},
		"held on a busy machine": {[]time.Duration{0, 900, 1300, 1310, 1900}, 1, 300},
		"pressed twice":          {[]time.Duration{0, 500}, 2, 20},
		"pressed in rhythm":      {[]time.Duration{0, 400, 800, 1200}, 4, 20},
		"held, then again":       {[]time.Duration{0, 500, 530, 560, 1000}, 2, 20},
	} {
		synctest.Test(t, func(t *testing.T) {
			var repeats Repeats
			var presses atomic.Int32
			var commands sync.WaitGroup
			for _, arrival := range c.arrivals {
				commands.Go(func() {
					time.Sleep(arrival * time.Millisecond)
					if repeats.IsPress(context.Background(), "screen", c.age*time.Millisecond) {
						presses.Add(1)
					}
				})
			}
			commands.Wait()
			if presses.Load() != c.presses {
				t.Errorf("%s counts as %d presses", name, presses.Load())
			}
		})
	}
}

func TestAnotherCommandIsNoRepeat(t *testing.T) {
	var repeats Repeats
	if !repeats.IsPress(context.Background(), "screen", 0) || !repeats.IsPress(context.Background(), "region", 0) {
		t.Error("one of the two is dropped")
	}
}
