package hotkey

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var (
	printKey  = Combo{Key: Print}
	fallback  = Combo{Mods: Ctrl | Super, Key: Print}
	spectacle = Holder{Name: "Spectacle"}
	ownScreen = Holder{Name: "Snapfall", Action: Screen}
	wantPrint = []Request{{Screen, printKey, true}}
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
			holders: Holders{printKey: spectacle, fallback: spectacle},
			key:     "Ctrl+Print",
			grabbed: []Combo{{Mods: Ctrl, Key: Print}},
			problem: "press Ctrl+Print",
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
		request    Request
		key        Combo
		needsSetUp bool
		problem    string
	}{
		"none":                   {nil, wantPrint[0], Combo{}, true, "no shortcut"},
		"held":                   {Holders{printKey: spectacle}, wantPrint[0], Combo{}, true, "used by Spectacle"},
		"ours":                   {Holders{printKey: ownScreen, f9: ownScreen}, wantPrint[0], printKey, false, ""},
		"held, with another":     {Holders{printKey: spectacle, f9: ownScreen}, wantPrint[0], f9, false, "press F9"},
		"changed in the desktop": {Holders{f9: ownScreen}, wantPrint[0], f9, false, ""},
		"changed in Snapfall":    {Holders{printKey: ownScreen}, Request{Screen, f9, false}, printKey, true, "not F9"},
	} {
		b := c.holders.Bindings([]Request{c.request})[0]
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
	requests := []Request{{Screen, printKey, true}, {regionAction, Combo{Mods: Shift, Key: Print}, true}}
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
