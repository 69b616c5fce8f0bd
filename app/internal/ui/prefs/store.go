package prefs

import (
	"context"
	"errors"
	"image"
	"strconv"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/store/library"
	"snapfall/widgets/prefs"
)

// parseSetting checks a value by setting it in a copy of the defaults, and returns that setting.
func parseSetting(key prefs.Key, value string) (settings.Setting, error) {
	setting, err := new(settings.Defaults()).Lookup(string(key))
	if err != nil {
		return setting, err
	}
	err = setting.Set(value)
	if c := setting.Control(); err != nil && c.Kind == settings.NumberKind {
		limits := map[string]int{"Low": c.Low, "High": c.High}
		err = errors.New(lang.L("Enter a whole number from {{.Low}} to {{.High}}.", limits))
	}
	return setting, err
}

// Check implements prefs.Store.
func (w *settingsWindow) Check(key prefs.Key, value string) (example string, err error) {
	setting, err := parseSetting(key, value)
	if err != nil || setting.Control().Kind != settings.PatternKind {
		return w.state.unmatchedNote(key, value), userError(err)
	}
	sample := library.Shot{
		Taken: time.Now(),
		Title: lang.L("Notes"),
		App:   "Editor",
		Frame: capture.Frame{NRGBA: &image.NRGBA{Rect: image.Rect(0, 0, 1920, 1080)}},
	}
	name, err := library.Pattern(value).Example(sample, w.state.Format)
	return lang.L("Example: {{.Name}}", map[string]string{"Name": name}), userError(err)
}

// Change implements prefs.Store.
func (w *settingsWindow) Change(key prefs.Key, value string, done func(error)) {
	w.queue(func() error {
		if key == loginKey {
			return w.source.StartAtLogin(value == strconv.FormatBool(true))
		}
		setting, err := parseSetting(key, value)
		if err != nil {
			return err
		}
		return w.source.Write(setting)
	}, done)
}

// Browse implements prefs.Store.
func (w *settingsWindow) Browse(key prefs.Key, done func(value string, ok bool, err error)) {
	current := settings.Folder(w.state.viewState().Values[key])
	w.window.Go(func() {
		path, err := w.source.AskFolder(w.window.Context(), current.Path())
		w.window.Do(func() { done(string(settings.FolderAt(path)), err == nil, userError(err)) })
	})
}

// Record implements prefs.Store.
func (w *settingsWindow) Record(done func(value string, ok bool, err error)) (stop func()) {
	ctx, stop := context.WithCancel(w.window.Context())
	w.window.Go(func() {
		combo, err := w.source.Record(ctx)
		w.window.Do(func() { done(combo.String(), err == nil, userError(err)) })
	})
	return stop
}

// SaveCommand implements prefs.Store.
func (w *settingsWindow) SaveCommand(old string, c prefs.Command, done func(error)) {
	w.queue(func() error { return w.source.WriteCommand(old, settings.Command(c)) }, done)
}

// RemoveCommand implements prefs.Store.
func (w *settingsWindow) RemoveCommand(name string, done func(error)) {
	w.queue(func() error { return w.source.RemoveCommand(name) }, done)
}

// OpenFile implements prefs.Store.
func (w *settingsWindow) OpenFile() { w.window.Try(w.source.OpenFile) }

// userError rewords an error for the window. It returns nil if the user has cancelled.
func userError(err error) error {
	if err == nil || errors.Is(err, flow.ErrCancelled) || errors.Is(err, hotkey.ErrCancelled) {
		return nil
	}
	messages := map[error]string{
		hotkey.ErrUnnamed:     lang.L("That key cannot be a shortcut."),
		hotkey.ErrTyping:      lang.L("That key is needed for typing. Hold Ctrl, Alt or Super with it."),
		hotkey.ErrGrabbed:     lang.L("Another program holds the keyboard. Close its menu and try again."),
		settings.ErrNoName:    lang.L("Give the command a name."),
		settings.ErrNameTaken: lang.L("Another command has that name."),
		settings.ErrNoKey:     lang.L("Choose a key."),
		settings.ErrKeyTaken:  lang.L("Another of your shortcuts has that key."),
		settings.ErrNoCommand: lang.L("Type a command, such as “region --last”."),
		settings.ErrArguments: lang.L("Name a program, and put {path} in one of its arguments."),
	}
	for known, text := range messages {
		if errors.Is(err, known) {
			return errors.New(text)
		}
	}
	return errors.New(ui.Sentence(err))
}
