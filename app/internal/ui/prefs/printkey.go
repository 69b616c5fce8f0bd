package prefs

import (
	"context"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/setup"
	"snapfall/widgets/prefs"
)

// PrintKeySource is a Source that can also hand Print over and back, and open the first-start window.
type PrintKeySource interface {
	TakePrint(ctx context.Context) error
	RestorePrint(ctx context.Context) error
	ShowSetup() error
}

// The rows at the end of the page of hotkeys.
const (
	printKey      prefs.Key = "print key"
	firstStartKey prefs.Key = "first-start window"
)

// keyRows completes the rows of the hotkeys' settings.
func (s State) keyRows(rows []prefs.Row, source Source) []prefs.Row {
	if s.DesktopKeys {
		rows = desktopKeyRows(rows)
	}
	if _, ok := source.(PrintKeySource); !ok {
		if s.DesktopKeys {
			rows = append(rows, setUpRow())
		}
		return rows
	}
	if s.Setup.CanHandOver() {
		hint := lang.L("Changes the desktop’s own shortcuts")
		if s.Setup.NeedsResident() {
			hint = lang.L("Taking it also turns on start at login")
		}
		rows = append(rows, prefs.Row{Key: printKey, Kind: prefs.Button, Label: lang.L("Print key"), Hint: hint})
	}
	return append(rows, prefs.Row{
		Key: firstStartKey, Kind: prefs.Button, Verb: lang.L("Open"),
		Label: lang.L("First-start window"), Hint: lang.L("Sets up the keys step by step, and lets you try them"),
	})
}

func (s State) addPrintKeyRows(state *prefs.State) {
	if held, isHeld := s.Setup.Held(); isHeld {
		state.Values[printKey] = lang.L("Use {{.Key}} for Snapfall", heldFields(held))
	} else if s.PrintHandedOver {
		state.Values[printKey] = lang.L("Give Print back")
	}
	if s.Setup.KeyStep() == setup.OfferHandOver {
		state.Conflicts[printKey] = state.Conflicts[setUpKey]
	} else {
		state.Conflicts[firstStartKey] = state.Conflicts[setUpKey]
	}
	if s.Setup.LacksPermission() {
		state.Conflicts[firstStartKey] = lang.L("The desktop has not allowed Snapfall to take screenshots.")
	}
	if s.Setup.Survey.IgnoresAutostart && !s.Setup.Survey.StartsSnapfall {
		state.Conflicts[loginKey] = lang.L(
			"{{.Desktop}} ignores this switch. The first-start window shows the line to add.",
			map[string]string{"Desktop": s.Setup.Desktop.String()},
		)
	}
}

// doPrintKeyRow reports whether it has carried out a row's button.
func (w *settingsWindow) doPrintKeyRow(source PrintKeySource, key prefs.Key, done func(error)) bool {
	// Closing the window must not leave the desktop half changed.
	ctx := context.WithoutCancel(w.window.Context())
	_, isHeld := w.state.Setup.Held()
	switch {
	case key == printKey && isHeld:
		w.queue(func() error { return source.TakePrint(ctx) }, done)
	case key == printKey:
		w.queue(func() error { return source.RestorePrint(ctx) }, done)
	case key == firstStartKey:
		w.queue(source.ShowSetup, done)
	default:
		return false
	}
	return true
}
