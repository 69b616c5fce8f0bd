package settings

import (
	"slices"
	"testing"

	"snapfall/app/internal/kinds"
	"snapfall/internal/desktop/hotkey"
)

func TestEveryKindHasItsSettingDefaultAndRequest(t *testing.T) {
	for _, spec := range kinds.All() {
		defaults := Defaults()
		setting, err := defaults.Lookup(HotkeyKey(spec.Action()))
		if err != nil {
			t.Fatal(err)
		}
		if setting.String() != spec.DefaultKey().String() || setting.Needs() != spec.Needs {
			t.Errorf("%s is %q and needs feature %d", setting.Key, setting.String(), setting.Needs())
		}
		if setting.Label != spec.Label || setting.Help != spec.KeyHelp || setting.Control().Kind != HotkeyKind {
			t.Errorf("%s is shown as %+v", setting.Key, setting)
		}
		want := hotkey.Request{Action: spec.Action(), Combo: spec.DefaultKey(), IsDefault: true}
		if !slices.Contains(defaults.Hotkeys(), want) {
			t.Errorf("the default requests %v lack %v", defaults.Hotkeys(), want)
		}
	}
}

func TestAKeyInTheFileChangesOnlyItsOwnKind(t *testing.T) {
	for i, spec := range kinds.All() {
		f := fileWith(t, "")
		if err := write(t, f, HotkeyKey(spec.Action()), "Super+Q"); err != nil {
			t.Fatal(err)
		}
		want := Defaults().Hotkeys()
		want[i] = hotkey.Request{Action: spec.Action(), Combo: hotkey.Combo{Mods: hotkey.Super, Key: 'q'}}
		if got := f.Load().Hotkeys(); !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestTheExportedKeyFieldsAreTheHotkeys(t *testing.T) {
	s := Settings{
		ScreenKey: hotkey.Combo{Key: 's'},
		RegionKey: hotkey.Combo{Key: 'r'},
		WindowKey: hotkey.Combo{Key: 'w'},
	}
	for action, key := range map[hotkey.Action]hotkey.Key{"screen": 's', "region": 'r', "window": 'w'} {
		if !slices.Contains(s.Hotkeys(), hotkey.Request{Action: action, Combo: hotkey.Combo{Key: key}}) {
			t.Errorf("%s does not have %s in %v", action, key, s.Hotkeys())
		}
	}
}

func TestANewKindNeedsNoFieldAndCopiesStayApart(t *testing.T) {
	key := hotkey.Combo{Mods: hotkey.Ctrl, Key: hotkey.Print}
	spec := kinds.Spec{Kind: "made_up", Key: key, MacKey: key}
	original := Defaults()
	original.setHotkey(spec.Kind, spec.DefaultKey())

	changed := original
	row := changed.hotkeyRow(spec)
	if err := row.Set("f9"); err != nil || row.Key != "hotkeys.made_up" || row.Literal() != `"F9"` {
		t.Fatalf("%s is %s (%v)", row.Key, row.Literal(), err)
	}
	if got := changed.hotkeyRequest(spec); got.Combo.String() != "F9" || got.IsDefault {
		t.Errorf("the changed settings request %+v", got)
	}
	if got := original.hotkeyRequest(spec); got.Combo != key || !got.IsDefault {
		t.Errorf("the original settings request %+v", got)
	}
}
