package prefs

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/doctor"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
	"snapfall/widgets"
	"snapfall/widgets/prefs"
)

// setUpKey names the button that the Shortcuts page has if the desktop manages the shortcuts.
const setUpKey prefs.Key = "set up keys"

// desktopKeyRows turns the rows that record a shortcut into read-only ones, and drops the others.
func desktopKeyRows(recordable []prefs.Row) (rows []prefs.Row) {
	for _, row := range recordable {
		if row.Kind == prefs.Hotkey {
			rows = append(rows, prefs.Row{Key: row.Key, Kind: prefs.ReadOnly, Label: row.Label})
		}
	}
	return rows
}

func setUpRow() prefs.Row {
	return prefs.Row{
		Key:   setUpKey,
		Kind:  prefs.Button,
		Verb:  lang.L("Set up keys"),
		Label: lang.L("The desktop manages the shortcuts"),
		Hint:  lang.L("Once they are set up, change them in its keyboard settings"),
	}
}

func (s State) showDesktopKeys(state *prefs.State) {
	state.Conflicts = map[prefs.Key]string{}
	for _, b := range s.Bindings {
		if b.Action.IsCommand() {
			continue // it has a line of its own, further down
		}
		text := cmp.Or(strings.ReplaceAll(b.Key.String(), "+", " + "), widgets.OneLine(b.Trigger), lang.L("Off"))
		if b.Waiting {
			text = lang.L("Waiting for the desktop…")
		}
		state.Values[hotkeyRowKey(b.Action)] = text
		if errors.Is(b.Cause, hotkey.ErrRefused) {
			state.Conflicts[setUpKey] = lang.L("The desktop did not allow the shortcuts.")
		} else if b.NeedsSetUp() {
			state.Conflicts[setUpKey] = lang.L("The shortcuts are not set up.")
		}
	}
	if held, isHeld := s.Setup.Held(); isHeld && !s.Setup.Screen().Works() {
		state.Conflicts[setUpKey] = lang.L("{{.Key}} is used by {{.Holder}}.", conflictFields(held))
	}
}

// Do implements prefs.Store.
func (w *settingsWindow) Do(key prefs.Key, done func(error)) {
	if job := w.printKeyJob(key); job != nil {
		w.queue(job, done)
		return
	}
	var result doctor.SetUp
	w.queue(func() (err error) {
		// Closing the window must not leave the desktop half changed.
		result, err = w.source.SetUpKeys(context.WithoutCancel(w.window.Context()))
		return err
	}, func(err error) {
		done(err)
		if err == nil {
			w.showSetUp(result)
		}
	})
}

func (w *settingsWindow) showSetUp(result doctor.SetUp) {
	if result.Result != doctor.Manual {
		w.window.Root.ShowMessage(lang.L("The shortcuts are set up."))
		return
	}
	detail := lang.L("Unless the desktop asks you now, give these commands a key in its keyboard settings.")
	if result.File != "" {
		file := map[string]string{"File": string(settings.FolderAt(result.File))}
		detail = lang.L("Add these lines to {{.File}}, then reload the desktop’s configuration.", file)
	}
	lines := strings.Split(strings.TrimSpace(result.Lines), "\n")
	w.view.ShowLines(lang.L("Set up keys"), detail, lines, func() {
		w.window.Try(func() error { return w.source.CopyText(result.Lines) })
	})
}
