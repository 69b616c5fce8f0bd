package stage

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/setup"
	"snapfall/widgets/prefs"
)

// Setup is what the first-start window shows and does. Its methods may block, and are never called on the main thread.
type Setup interface {
	Read() setup.State
	AskPermission(ctx context.Context) error
	TakePrint(ctx context.Context) error
	UseOtherKeys(ctx context.Context) error
	// Retry tries again for the keys that could not be had.
	Retry(ctx context.Context) error
	StartAtLogin(on bool) error
	CopyText(text string) error
	ShowSettings() error
	// Closed is called when the user has closed the window.
	Closed()
}

// The buttons and the switch of the first-start window.
const (
	askKey       prefs.Key = "ask for permission"
	takeKey      prefs.Key = "take print"
	otherKeysKey prefs.Key = "use other keys"
	retryKey     prefs.Key = "try again"
	settingsKey  prefs.Key = "open settings"
	closeKey     prefs.Key = "close"
)

// setupWindow connects the first-start window to its source. It belongs to the main thread.
type setupWindow struct {
	*frame
	view   *prefs.ChecklistView
	source Setup
	page   setupPage
	readAt time.Time
	// reading is set while the state is being read. jobs counts the jobs begun, so that an older reading is dropped.
	reading bool
	jobs    int
}

// ShowSetup opens the first-start window, or brings it to the front.
func (s *Stage) ShowSetup(source Setup) error {
	state := source.Read()
	return s.loop.do(func() {
		if s.setup != nil {
			s.setup.raise()
			return
		}
		w := &setupWindow{frame: s.newFrame(lang.L("Set up Snapfall")), source: source}
		w.view = prefs.NewChecklistView(w.Frame, prefs.ChecklistActions{Do: w.press, Copy: w.copy})
		w.update(state)
		s.setup = w
		w.onClosed = func() { s.setup = nil }
		w.onRequest = func() {
			s.helpers.Go(source.Closed)
			w.close()
		}
		// The margin is for the list of keys, which takes the place of the buttons.
		const (
			width   = 648
			margin  = 64
			tallest = 660
		)
		w.show(fyne.NewSize(width, min(w.view.Height()+margin, tallest)))
		s.loop.everyFrame(w.tick)
	})
}

func (w *setupWindow) tick(now time.Time) (again bool) {
	if w.open.Err() != nil {
		return false
	}
	if w.reading || w.page.busy != "" || now.Sub(w.readAt) < time.Second/2 {
		return true
	}
	w.reading = true
	jobs := w.jobs
	w.stage.helpers.Go(func() {
		state := w.source.Read()
		w.do(func() {
			w.reading = false
			if jobs == w.jobs {
				w.update(state)
			}
		})
	})
	return true
}

func (w *setupWindow) update(state setup.State) {
	state.KeptOther = w.page.KeptOther
	w.page.State = state
	w.readAt = time.Now()
	w.view.Show(w.page.checklist())
}

func (w *setupWindow) press(key prefs.Key) {
	// Closing the window must not leave the desktop half changed.
	lasting := context.WithoutCancel(w.open)
	switch key {
	case askKey:
		w.run(key, func() error { return w.source.AskPermission(w.open) })
	case takeKey:
		w.run(key, func() error { return w.source.TakePrint(lasting) })
	case otherKeysKey:
		w.run(key, func() error { return w.source.UseOtherKeys(lasting) })
	case retryKey:
		w.run(key, func() error { return w.source.Retry(lasting) })
	case loginKey:
		on := !w.page.AtLogin
		w.run(key, func() error { return w.source.StartAtLogin(on) })
	case settingsKey:
		w.work(w.source.ShowSettings)
	case closeKey:
		w.onRequest()
	}
}

// run carries out one job at a time, and shows its error under its step.
func (w *setupWindow) run(key prefs.Key, job func() error) {
	if w.page.busy != "" {
		return
	}
	w.jobs++
	w.page.busy = key
	w.page.failed = ""
	w.view.Show(w.page.checklist())
	w.work(func() error {
		err := job()
		if w.open.Err() != nil {
			return explainPrefs(err)
		}
		state := w.source.Read()
		w.do(func() { w.finish(key, state, explainPrefs(err)) })
		return nil
	})
}

func (w *setupWindow) finish(key prefs.Key, state setup.State, err error) {
	w.page.busy = ""
	if err != nil {
		w.page.failed = key
		w.page.failure = err.Error()
	} else if key == otherKeysKey {
		w.page.KeptOther = true
	}
	w.update(state)
}

func (w *setupWindow) copy(text string) {
	w.work(func() error {
		err := w.source.CopyText(text)
		if err == nil {
			w.do(func() { w.Say(lang.L("Copied")) })
		}
		return err
	})
}
