package setup

import (
	"testing"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

func TestTheWindowOffersWhatLeadsToAWorkingKey(t *testing.T) {
	printKey := hotkey.Combo{Key: hotkey.Print}
	other := hotkey.Combo{Mods: hotkey.Ctrl, Key: hotkey.Print}
	tool := hotkey.Holder{Name: "Spectacle"}
	works := hotkey.Binding{Wanted: printKey, Key: printKey}
	fallback := hotkey.Binding{Wanted: printKey, Key: other, Holder: tool, Cause: hotkey.TakenError{By: tool}}
	unbound := hotkey.Binding{Wanted: printKey, Cause: hotkey.ErrUnbound}
	held := hotkey.Binding{Wanted: printKey, Holder: tool, Cause: hotkey.ErrUnbound}
	lines := []shortcuts.Snippet{{Lines: "bindsym"}}
	xfceOnWayland := State{Desktop: shortcuts.Xfce, DesktopKeepsKeys: true, Snippets: lines}
	grabbed := hotkey.Binding{Wanted: printKey, Key: other, Cause: hotkey.ErrTaken}
	refused := hotkey.Binding{Wanted: printKey, Cause: hotkey.ErrRefused}
	for name, c := range map[string]struct {
		state  State
		screen hotkey.Binding
		want   KeyStep
	}{
		"Print is ours":           {State{}, works, KeyWorks},
		"Xfce has it":             {State{Desktop: shortcuts.Xfce}, fallback, OfferHandOver},
		"and is to keep it":       {State{Desktop: shortcuts.Xfce, KeptOther: true}, fallback, KeptOther},
		"GNOME has it":            {State{Desktop: shortcuts.GNOME}, held, OfferHandOver},
		"and no other key came":   {State{Desktop: shortcuts.GNOME, KeptOther: true}, held, OfferHandOver},
		"GNOME leaves it free":    {State{Desktop: shortcuts.GNOME}, unbound, OfferShortcuts},
		"Xfce on Wayland":         {xfceOnWayland, held, ShowLines},
		"sway":                    {State{Desktop: shortcuts.Sway, Snippets: lines}, held, ShowLines},
		"but the key has arrived": {State{Desktop: shortcuts.Sway, Snippets: lines, Pressed: true}, held, KeyWorks},
		"i3 has it":               {State{Desktop: shortcuts.I3, Snippets: lines}, fallback, ShowLines},
		"somebody has it":         {State{}, grabbed, TakenByUnknown},
		"a dialog is open":        {State{}, hotkey.Binding{Wanted: printKey, Waiting: true}, WaitForDesktop},
		"and was refused":         {State{}, refused, AskDesktopAgain},
		"the key is turned off":   {State{}, hotkey.Binding{}, ChooseKey},
		"there is no such key":    {State{}, hotkey.Binding{Wanted: printKey, Cause: hotkey.ErrMissing}, ChooseKey},
	} {
		c.screen.Action = hotkey.Screen
		c.state.Bindings = []hotkey.Binding{c.screen}
		if got := c.state.KeyStep(); got != c.want {
			t.Errorf("%s: step %d, not %d", name, got, c.want)
		}
	}
}

func TestTheWindowIsDueUntilItIsClosedOrAKeyWorks(t *testing.T) {
	works := hotkey.Binding{Key: hotkey.Combo{Key: hotkey.Print}}
	for memory, want := range map[Memory][2]bool{
		{}:                          {true, true},
		{Shown: true}:               {false, true},
		{Shown: true, Closed: true}: {false, false},
	} {
		if got := [2]bool{memory.IsDue(works), memory.IsDue(hotkey.Binding{})}; got != want {
			t.Errorf("%+v, with and without a key: %v", memory, got)
		}
	}
}
