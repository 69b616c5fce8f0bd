package shortcuts

import (
	"os"
	"strings"
	"testing"

	"snapfall/internal/desktop/hotkey"
)

const regionAction hotkey.Action = "region"

var (
	printKey   = hotkey.Combo{Key: hotkey.Print}
	shiftPrint = hotkey.Combo{Mods: hotkey.Shift, Key: hotkey.Print}
	altPrint   = hotkey.Combo{Mods: hotkey.Alt, Key: hotkey.Print}
)

func clientOf(d Desktop) Client {
	return Client{Desktop: d, Actions: []hotkey.Action{hotkey.Screen, regionAction}}
}

func TestOnlyTheGivenActionsCountAsSnapfalls(t *testing.T) {
	client := Client{Desktop: KDE, Actions: []hotkey.Action{"scroll"}}
	for name, want := range map[string]hotkey.Action{"scroll": "scroll", "history": ""} {
		if got := client.holderOf("snapfall " + name).Action; got != want {
			t.Errorf("the command %s has the action %q", name, got)
		}
		if got := client.kdeHolder(ownAction(hotkey.Action(name))).Action; got != want {
			t.Errorf("KDE's action %s is taken for %q", name, got)
		}
	}
}

func TestTheAppIDIsThatOfTheManifest(t *testing.T) {
	manifest, err := os.ReadFile("../../../FyneApp.toml")
	if err != nil || !strings.Contains(string(manifest), `ID = "`+appID+`"`) {
		t.Errorf("FyneApp.toml does not have the ID %s (%v)", appID, err)
	}
}

func TestTheDesktopIsKnownByItsEnvironment(t *testing.T) {
	for _, variable := range []string{"SWAYSOCK", "I3SOCK", "NIRI_SOCKET"} {
		t.Setenv(variable, "")
	}
	for name, want := range map[string]Desktop{
		"ubuntu:GNOME": GNOME,
		"X-Cinnamon":   Cinnamon,
		"MATE":         MATE,
		"i3":           I3,
		"LXQt":         Other,
	} {
		t.Setenv("XDG_CURRENT_DESKTOP", name)
		if got := Current(); got != want {
			t.Errorf("%s is taken for %s", name, got)
		}
	}
}
