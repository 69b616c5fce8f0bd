package stage

import (
	"context"

	"fyne.io/fyne/v2/lang"

	"snapfall/internal/desktop/shortcuts"
	"snapfall/widgets/prefs"
)

// SetupPrefs is a Prefs that can also hand Print over and back, and open the first-start window.
type SetupPrefs interface {
	TakePrint(ctx context.Context) error
	RestorePrint(ctx context.Context) error
	ShowSetup() error
}

// The rows at the end of the page of hotkeys.
const (
	printKey prefs.Key = "print key"
	setupKey prefs.Key = "first-start window"
)

func setupRows(source Prefs, state PrefsState) []prefs.Row {
	if _, ok := source.(SetupPrefs); !ok {
		return nil
	}
	var rows []prefs.Row
	if state.Setup.CanHandOver() {
		hint := lang.L("Changes the desktop’s own shortcuts")
		if state.Setup.NeedsResident() {
			hint = lang.L("Taking it also turns on start at login")
		}
		rows = append(rows, prefs.Row{Key: printKey, Kind: prefs.Deed, Label: lang.L("Print key"), Hint: hint})
	}
	return append(rows, prefs.Row{
		Key: setupKey, Kind: prefs.Deed, Verb: lang.L("Open"),
		Label: lang.L("First-start window"), Hint: lang.L("Sets up the keys step by step, and lets you try them"),
	})
}

func (s PrefsState) showSetup(state *prefs.State) {
	if held, isHeld := s.Setup.Held(); isHeld {
		state.Values[printKey] = lang.L("Use {{.Key}} for Snapfall", heldFields(held))
	} else if s.PrintHandedOver {
		state.Values[printKey] = lang.L("Give Print back")
	}
	if s.Setup.LacksPermission() {
		state.Conflicts[setupKey] = lang.L("The desktop has not allowed Snapfall to take screenshots.")
	}
	if s.Setup.Survey.IgnoresAutostart {
		state.Conflicts[loginKey] = lang.L(
			"{{.Desktop}} ignores this switch. The first-start window shows the line to add.",
			map[string]string{"Desktop": s.Setup.Desktop.String()},
		)
	}
}

// doSetup reports whether it has carried out the deed of a row.
func (w *prefsWindow) doSetup(source SetupPrefs, key prefs.Key, done func(error)) bool {
	// Closing the window must not leave the desktop half changed.
	ctx := context.WithoutCancel(w.open)
	_, isHeld := w.state.Setup.Held()
	switch {
	case key == printKey && isHeld:
		w.queue(func() error { return source.TakePrint(ctx) }, done)
	case key == printKey:
		w.queue(func() error { return source.RestorePrint(ctx) }, done)
	case key == setupKey, w.state.Setup.Desktop != shortcuts.GNOME:
		w.queue(source.ShowSetup, done)
	default:
		return false
	}
	return true
}
