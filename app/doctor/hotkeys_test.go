package doctor

import (
	"slices"
	"testing"

	"snapfall/app/feature"
	"snapfall/app/internal/kinds"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
)

func TestEveryKindIsRequestedUnlessItsFeatureIsMissing(t *testing.T) {
	for _, spec := range kinds.All() {
		want := hotkey.Request{Action: spec.Action(), Combo: spec.DefaultKey(), IsDefault: true}
		if got := HotkeyRequests(settings.Defaults(), nil); !slices.Contains(got, want) {
			t.Errorf("%v lacks %s", got, spec.Kind)
		}
		if spec.Needs == feature.Always {
			continue
		}
		lacks := feature.Lacks{spec.Needs: "not offered"}
		got := HotkeyRequests(settings.Defaults(), lacks)
		if slices.Contains(got, want) || len(got) != len(kinds.Supported(lacks)) {
			t.Errorf("without the feature of %s, the requests are %v", spec.Kind, got)
		}
	}
}

func TestHotkeysAreCheckedByAskingTheResidentProcess(t *testing.T) {
	d := newDoctor(t)
	expectFinding(t, d.checkHotkeys(t.Context()), Fine, "screen: Print", "")

	sameProblem := hotkey.Binding{Problem: "the desktop refused; ask again"}
	d.Status = statusOf(sameProblem, hotkey.Binding{}, sameProblem)
	expectFinding(t, d.checkHotkeys(t.Context()), Warning, "the desktop refused", "ask again")

	d.Status = statusOf(sameProblem, hotkey.Binding{Waiting: true})
	expectFinding(t, d.checkHotkeys(t.Context()), Warning, "not yet answered", "dialog")

	d.Status = notRunning
	expectFinding(t, d.checkHotkeys(t.Context()), Warning, "not running", "Start at login")
}

func TestOnlySingleKeysBecomeShortcuts(t *testing.T) {
	off := hotkey.Request{Action: "off"}
	chord := hotkey.Request{Action: "chord", Combo: hotkey.Combo{Key: hotkey.Print, With: 'k'}}
	single := hotkey.Request{Action: "single", Combo: hotkey.Combo{Mods: hotkey.Ctrl, Key: 's'}}
	list, err := shortcutsFor([]hotkey.Request{off, chord, single})
	if err != nil || len(list) != 1 || list[0].Key != single.Combo || list[0].Label != "Snapfall: single" {
		t.Errorf("got %+v, %v", list, err)
	}
	if list, err := shortcutsFor([]hotkey.Request{off, chord}); err == nil {
		t.Errorf("without a single key, got %+v", list)
	}
}
