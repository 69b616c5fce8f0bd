package hotkey

import (
	"strings"
	"testing"
)

func TestOnlyACommandsKeyThatSetupCanGetNeedsIt(t *testing.T) {
	for name, want := range map[string]struct {
		needsSetUp bool
		words      string
	}{
		"F9":         {true, SetupRemedy},
		"Ctrl+Print": {true, "is used by GNOME; " + SetupRemedy},
		"Super+A":    {false, "is used by GNOME; give its command another key"},
		"F9&F10":     {false, "is a chord"},
	} {
		key, _ := Parse(name)
		holders := Holders{{Mods: Ctrl, Key: Print}: {Name: "GNOME"}, {Mods: Super, Key: 'a'}: {Name: "GNOME"}}
		b := holders.Bindings([]Request{{Action: CommandAction(key), Combo: key}})[0]
		if b.Works() || b.NeedsSetUp() != want.needsSetUp || !strings.Contains(b.Problem, want.words) {
			t.Errorf("%s gives %+v", name, b)
		}
	}
}
