// Package prefs is the settings window and the setup window.
package prefs

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/doctor"
	"snapfall/app/feature"
	"snapfall/app/internal/i18n"
	"snapfall/app/internal/setup"
	"snapfall/app/internal/ui"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/widgets/prefs"
)

// Source supplies the settings window's state and runs its actions.
// Its methods may block, and are never called on the main thread.
type Source interface {
	Read() State
	Write(setting settings.Setting) error
	WriteCommand(old string, c settings.Command) error
	RemoveCommand(name string) error
	StartAtLogin(on bool) error
	Record(ctx context.Context) (hotkey.Combo, error)
	SetUpKeys(ctx context.Context) (doctor.SetUp, error)
	CopyText(text string) error
	// AskFolder returns flow.ErrCancelled if the user cancels.
	AskFolder(ctx context.Context, current string) (string, error)
	OpenFile() error
}

// State is the settings, with the state of the shortcuts and of the desktop.
type State struct {
	settings.Loaded
	Bindings []hotkey.Binding
	AtLogin  bool
	// DesktopKeys is set where the desktop manages the shortcuts, so that none can be recorded.
	DesktopKeys bool
	// Setup is what the setup window would show. Only a PrintKeySource fills it in.
	Setup setup.State
	// PrintHandedOver is set if one of the desktop's shortcuts has lost its key to Snapfall.
	PrintHandedOver bool
	// Windows are those of other programs, if ListsWindows is set.
	Windows      capture.Windows
	ListsWindows bool
	// CommandErrors holds what is wrong with the command of a key.
	CommandErrors map[hotkey.Combo]error
}

// settingsWindow connects the settings window to its source. It belongs to the main thread.
type settingsWindow struct {
	window *ui.Window
	view   *prefs.View
	source Source
	// keySource is the source, or nil if that has no keys that run commands.
	keySource KeyCommandSource

	state  State
	now    func() time.Time
	readAt time.Time
	// pending counts the jobs that have not ended.
	pending int
	// lastJobDone is closed when the latest job has ended.
	lastJobDone chan struct{}
}

// refresher is a source that caches its state. Refresh reads the settings file and the desktop again.
type refresher interface{ Refresh() }

// pollInterval is how often an open window reads its state again.
const pollInterval = 500 * time.Millisecond

// readState brings the source up to date and reads it.
func readState[S State | setup.State](source interface{ Read() S }) S {
	if r, ok := source.(refresher); ok {
		r.Refresh()
	}
	return source.Read()
}

// Show opens the settings window, or brings it to the front.
func Show(manager *ui.Manager, source Source, displays capture.Displays, lacks feature.Lacks) error {
	state := readState(source)
	return manager.OpenOrRaise("settings", lang.L("Snapfall settings"), func(window *ui.Window) {
		w := &settingsWindow{window: window, source: source, now: manager.Host.Now, lastJobDone: make(chan struct{})}
		w.keySource, _ = source.(KeyCommandSource)
		close(w.lastJobDone)
		w.view = prefs.New(window.Root, buildPages(displays, lacks, source, state), w)
		w.update(state)
		window.OnClosed = w.view.Finish
		size := fyne.NewSize(810, 500)
		if i18n.Disclosure() != "" {
			size.Height += 30 // room for that footnote
		}
		window.Show(size)
		window.EveryFrame(w.poll)
	})
}

func (w *settingsWindow) poll(now time.Time) {
	if w.pending == 0 && now.Sub(w.readAt) > pollInterval {
		w.queue(func() error { return nil }, func(error) {})
	}
}

func (w *settingsWindow) update(state State) {
	w.state = state
	w.readAt = w.now()
	w.view.Show(state.viewState())
}

// queue runs a job after those before it, even if the window closes, and then reads the settings again.
func (w *settingsWindow) queue(job func() error, done func(error)) {
	previousDone := w.lastJobDone
	jobDone := make(chan struct{})
	w.lastJobDone = jobDone
	w.pending++
	w.window.Try(func() error {
		defer close(jobDone)
		<-previousDone
		err := job()
		if !w.window.IsOpen() {
			return err
		}
		state := readState(w.source)
		w.window.Do(func() {
			done(userError(err))
			// Only the last job updates the view: an earlier state would undo a later change on the screen.
			w.pending--
			if w.pending == 0 {
				w.update(state)
			}
		})
		return nil
	})
}
