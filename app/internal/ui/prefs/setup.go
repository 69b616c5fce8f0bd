package prefs

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/setup"
	"snapfall/app/internal/ui"
	"snapfall/widgets/prefs"
)

// SetupSource supplies the setup window's state and runs its actions.
// Its methods may block, and are never called on the main thread.
type SetupSource interface {
	Read() setup.State
	AskPermission(ctx context.Context) error
	// TurnExtension turns Snapfall's GNOME Shell extension on or off.
	TurnExtension(ctx context.Context, on bool) error
	TakePrint(ctx context.Context) error
	UseOtherKeys(ctx context.Context) error
	// AddCommandKeys gives the desktop the keys that run commands, and changes no other.
	AddCommandKeys(ctx context.Context) error
	// Retry tries again to register the shortcuts that were unavailable.
	Retry(ctx context.Context) error
	StartAtLogin(on bool) error
	CopyText(text string) error
	ShowSettings() error
	// Closed is called when the user has closed the window.
	Closed()
}

// The buttons and the switch of the setup window.
const (
	extensionKey   prefs.Key = "extension"
	askKey         prefs.Key = "ask for permission"
	takeKey        prefs.Key = "take print"
	otherKeysKey   prefs.Key = "use other keys"
	commandKeysKey prefs.Key = "add command keys"
	retryKey       prefs.Key = "try again"
	settingsKey    prefs.Key = "open settings"
	closeKey       prefs.Key = "close"
)

// setupWindow connects the setup window to its source. It belongs to the main thread.
type setupWindow struct {
	window *ui.Window
	view   *prefs.ChecklistView
	source SetupSource
	page   setupPage
	now    func() time.Time
	readAt time.Time
	// reading is set while the state is being read.
	reading bool
	// jobs counts the jobs started, so that a state read before the latest job can be dropped.
	jobs int
}

// ShowSetup opens the setup window, or brings it to the front.
func ShowSetup(manager *ui.Manager, source SetupSource) error {
	const (
		width = 648
		// margin is room for the list of keys, which takes the place of the buttons.
		margin    = 64
		maxHeight = 660
	)
	state := readState(source)
	return manager.OpenOrRaise("setup", lang.L("Set up Snapfall"), func(window *ui.Window) {
		w := &setupWindow{window: window, source: source, now: manager.Host.Now}
		w.view = prefs.NewChecklistView(window.Root, prefs.ChecklistActions{Do: w.press, Copy: w.copy})
		w.update(state)
		window.OnCloseRequest = func() {
			window.Go(source.Closed)
			window.Close()
		}
		window.Show(fyne.NewSize(width, min(w.view.Height()+margin, maxHeight)))
		window.EveryFrame(w.poll)
	})
}

func (w *setupWindow) poll(now time.Time) {
	if w.reading || w.page.busyKey != "" || now.Sub(w.readAt) < pollInterval {
		return
	}
	w.reading = true
	jobs := w.jobs
	w.window.Go(func() {
		state := readState(w.source)
		w.window.Do(func() {
			w.reading = false
			if jobs == w.jobs {
				w.update(state)
			}
		})
	})
}

func (w *setupWindow) update(state setup.State) {
	state.KeptOther = w.page.KeptOther
	w.page.State = state
	w.readAt = w.now()
	w.view.Show(w.page.checklist())
}

func (w *setupWindow) press(key prefs.Key) {
	// Closing the window must not leave the desktop half changed.
	ctx := context.WithoutCancel(w.window.Context())
	switch key {
	case askKey:
		w.run(key, func() error { return w.source.AskPermission(w.window.Context()) })
	case extensionKey:
		on := !w.page.Extension.IsOn()
		w.run(key, func() error { return w.source.TurnExtension(ctx, on) })
	case takeKey:
		w.run(key, func() error { return w.source.TakePrint(ctx) })
	case otherKeysKey:
		w.run(key, func() error { return w.source.UseOtherKeys(ctx) })
	case commandKeysKey:
		w.run(key, func() error { return w.source.AddCommandKeys(ctx) })
	case retryKey:
		w.run(key, func() error { return w.source.Retry(ctx) })
	case loginKey:
		on := !w.page.AtLogin
		w.run(key, func() error { return w.source.StartAtLogin(on) })
	case settingsKey:
		w.window.Try(w.source.ShowSettings)
	case closeKey:
		w.window.OnCloseRequest()
	}
}

// run carries out one job at a time, and shows its error under its step.
func (w *setupWindow) run(key prefs.Key, job func() error) {
	if w.page.busyKey != "" {
		return
	}
	w.jobs++
	w.page.busyKey = key
	w.page.failedKey = ""
	w.view.Show(w.page.checklist())
	w.window.Try(func() error {
		err := job()
		if !w.window.IsOpen() {
			return userError(err)
		}
		state := readState(w.source)
		w.window.Do(func() { w.finish(key, state, userError(err)) })
		return nil
	})
}

func (w *setupWindow) finish(key prefs.Key, state setup.State, err error) {
	w.page.busyKey = ""
	switch {
	case err != nil:
		w.page.failedKey = key
		w.page.failure = err.Error()
	case key == otherKeysKey:
		w.page.KeptOther = true
	case key == extensionKey && state.Extension.IsOn():
		// There is now one more key to choose.
		w.page.KeptOther = false
	}
	w.update(state)
}

func (w *setupWindow) copy(text string) {
	w.window.Try(func() error {
		err := w.source.CopyText(text)
		if err == nil {
			w.window.Do(func() { w.window.Root.ShowMessage(lang.L("Copied")) })
		}
		return err
	})
}
