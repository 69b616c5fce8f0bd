package prefs

import (
	"context"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/setup"
	"snapfall/widgets/prefs"
)

// PrintKeySource is a Source that can also take Print from the desktop, give it back, and open the setup window.
type PrintKeySource interface {
	TakePrint(ctx context.Context) error
	RestorePrint(ctx context.Context) error
	ShowSetup() error
}

// The rows at the end of the Shortcuts page.
const (
	printKey       prefs.Key = "print key"
	setupWindowKey prefs.Key = "first-start window"
)

// keyRows adapts the rows of the Shortcuts page to the desktop, and adds the page's buttons.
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
		Key:   setupWindowKey,
		Kind:  prefs.Button,
		Verb:  lang.L("Open"),
		Label: lang.L("Setup window"),
		Hint:  lang.L("Sets up the shortcuts step by step, and lets you try them"),
	})
}

func (s State) addPrintKeyRows(state *prefs.State) {
	if held, isHeld := s.Setup.Held(); isHeld {
		state.Values[printKey] = lang.L("Use {{.Key}} for Snapfall", conflictFields(held))
	} else if s.PrintHandedOver {
		state.Values[printKey] = lang.L("Give Print back")
	}
	if s.Setup.KeyStep() == setup.OfferHandOver {
		state.Conflicts[printKey] = state.Conflicts[setUpKey]
	} else {
		state.Conflicts[setupWindowKey] = state.Conflicts[setUpKey]
	}
	if s.Setup.LacksPermission() {
		state.Conflicts[setupWindowKey] = lang.L("The desktop has not allowed Snapfall to take screenshots.")
	}
	if s.Setup.Survey.IgnoresAutostart && !s.Setup.Survey.StartsSnapfall {
		state.Conflicts[loginKey] = lang.L(
			"{{.Desktop}} ignores this switch. The setup window shows the line to add.",
			map[string]string{"Desktop": s.Setup.Desktop.String()},
		)
	}
}

// printKeyJob returns what a row's button does, or nil if the row is not one of a PrintKeySource.
func (w *settingsWindow) printKeyJob(key prefs.Key) func() error {
	source, ok := w.source.(PrintKeySource)
	if !ok {
		return nil
	}
	// Closing the window must not leave the desktop half changed.
	ctx := context.WithoutCancel(w.window.Context())
	_, isHeld := w.state.Setup.Held()
	switch {
	case key == printKey && isHeld:
		return func() error { return source.TakePrint(ctx) }
	case key == printKey:
		return func() error { return source.RestorePrint(ctx) }
	case key == setupWindowKey:
		return source.ShowSetup
	}
	return nil
}
