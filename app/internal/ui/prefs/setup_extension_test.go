package prefs

import (
	"fmt"
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/setup"
	"snapfall/capture"
	"snapfall/internal/compositor/gnome"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/widgets"
	"snapfall/widgets/golden"
	"snapfall/widgets/prefs"
)

// gnomePage is the window on GNOME while that has the Print key.
func gnomePage(state gnome.State, permission capture.Permission) setupPage {
	screen := hotkey.Binding{
		Action: hotkey.Screen,
		Wanted: hotkey.Combo{Key: hotkey.Print},
		Holder: hotkey.Holder{Name: "GNOME", BuiltIn: true},
	}
	return setupPage{State: setup.State{
		Desktop:          shortcuts.GNOME,
		DesktopKeepsKeys: true,
		Bindings:         []hotkey.Binding{screen},
		Extension:        gnome.Status{State: state, ShellVersion: "43"},
		Permission:       permission,
	}}
}

func (p setupPage) show(root *widgets.WindowRoot) {
	prefs.NewChecklistView(root, prefs.ChecklistActions{}).Show(p.checklist())
}

func TestTheExtensionIsTheNextStepOnlyInPlaceOfThePermission(t *testing.T) {
	golden.App(t)
	for _, c := range []struct {
		state      gnome.State
		permission capture.Permission
		want       prefs.Key
	}{
		{gnome.Off, capture.NotAsked, extensionKey},
		{gnome.Off, capture.Granted, takeKey},
		{gnome.Serving, capture.NoPermissionNeeded, takeKey},
		{gnome.NeedsLogin, capture.NotAsked, askKey},
		{gnome.UnknownShell, capture.NotAsked, askKey},
	} {
		var highlighted []prefs.Key
		for _, step := range gnomePage(c.state, c.permission).checklist().Steps {
			if len(step.Actions) > 0 && step.Actions[0].Primary {
				highlighted = append(highlighted, step.Actions[0].Key)
			}
		}
		if !slices.Equal(highlighted, []prefs.Key{c.want}) {
			t.Errorf("%+v highlights %q", c, highlighted)
		}
	}
}

func TestEachStateOfTheExtensionFitsEveryWindow(t *testing.T) {
	scenes := golden.Scenes{}
	for state := gnome.Serving; state <= gnome.OtherCopy; state++ {
		scenes[fmt.Sprint("state ", state)] = gnomePage(state, capture.NotAsked).show
	}
	golden.Fits(t, scenes)
}

func TestTheExtensionsStepLooksRight(t *testing.T) {
	golden.Window(t, "extension-off", fyne.NewSize(648, 660), func(root *widgets.WindowRoot, _ widgets.Palette) {
		gnomePage(gnome.Off, capture.NotAsked).show(root)
	})
	golden.Window(t, "extension-narrow", fyne.NewSize(380, 800), func(root *widgets.WindowRoot, _ widgets.Palette) {
		gnomePage(gnome.NeedsLogin, capture.NotAsked).show(root)
	})
}
