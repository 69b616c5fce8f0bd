package kinds

import (
	"regexp"
	"testing"

	"snapfall/app/feature"
	"snapfall/internal/desktop/hotkey"
)

func TestEveryRowIsCompleteAndFoundByItsAction(t *testing.T) {
	// The settings file reads a dash as an underscore, and a dot as the end of a section.
	validName := regexp.MustCompile(`^[a-z_]+$`)
	for i, spec := range All() {
		if !validName.MatchString(string(spec.Kind)) {
			t.Errorf("%q cannot be a key in the settings file", spec.Kind)
		}
		if spec.Label == "" || spec.Button == "" || spec.KeyHelp == "" || spec.Summary == "" {
			t.Errorf("%s lacks a text", spec.Kind)
		}
		found, ok := ForAction(Actions()[i])
		if !ok || found.Label != spec.Label {
			t.Errorf("the action of %s leads to %q", spec.Kind, found.Label)
		}
	}
	if _, ok := ForAction(hotkey.Screen); !ok {
		t.Error("the main key has no kind")
	}
}

func TestDefaultKeysDoNotClash(t *testing.T) {
	for system, keyOf := range map[string]func(Spec) hotkey.Combo{
		"Linux and Windows": func(s Spec) hotkey.Combo { return s.Key },
		"macOS":             func(s Spec) hotkey.Combo { return s.MacKey },
	} {
		var requests []hotkey.Request
		for _, spec := range All() {
			requests = append(requests, hotkey.Request{Action: spec.Action(), Combo: keyOf(spec), IsDefault: true})
		}
		for _, b := range (hotkey.Holders{}).Choose(requests) {
			if b.Key != b.Wanted {
				t.Errorf("on %s, for %s: %s", system, b.Action, b.Problem)
			}
		}
	}
}

func TestAKindIsLeftOutWhereItsFeatureIsMissing(t *testing.T) {
	if got := Supported(nil); len(got) != len(All()) {
		t.Errorf("a platform that lacks nothing has %d kinds", len(got))
	}
	for _, spec := range Supported(feature.Lacks{feature.Windows: "not here"}) {
		if spec.Needs == feature.Windows {
			t.Errorf("%s is offered without windows", spec.Kind)
		}
	}
}
