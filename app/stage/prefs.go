package stage

import (
	"context"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/app/doctor"
	"snapfall/app/internal/setup"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/widgets/prefs"
)

// Prefs is what the settings window shows and does. Its methods may block, and are never called on the main thread.
type Prefs interface {
	Read() PrefsState
	Write(setting settings.Setting) error
	WriteCommand(old string, c settings.Command) error
	RemoveCommand(name string) error
	StartAtLogin(on bool) error
	Record(ctx context.Context) (hotkey.Combo, error)
	SetUpKeys(ctx context.Context) (doctor.SetUp, error)
	CopyText(text string) error
	// AskFolder gives flow.ErrCancelled if the user backs out.
	AskFolder(ctx context.Context, current string) (string, error)
	OpenFile() error
}

// PrefsState is the settings, and what has become of them.
type PrefsState struct {
	settings.Loaded
	Bindings []hotkey.Binding
	AtLogin  bool
	// DesktopKeys is set where the desktop keeps the hotkeys, so that none can be recorded.
	DesktopKeys bool
	// Setup is what the first-start window would show. Only a SetupPrefs fills it in.
	Setup setup.State
	// PrintHandedOver is set if a shortcut of the desktop's has lost its key to Snapfall.
	PrintHandedOver bool
	// Windows are those of other programs, if ListsWindows is set.
	Windows      capture.Windows
	ListsWindows bool
}

// prefsWindow connects the settings window to its source. It belongs to the main thread.
type prefsWindow struct {
	*frame
	view   *prefs.View
	source Prefs
	state  PrefsState
	readAt time.Time
	// pending counts the jobs that have not ended, and last is closed when the latest has.
	pending int
	last    chan struct{}
}

// ShowPrefs opens the settings window, or brings it to the front.
func (s *Stage) ShowPrefs(source Prefs, displays capture.Displays) error {
	state := source.Read()
	return s.loop.do(func() {
		if s.prefs != nil {
			s.prefs.raise()
			return
		}
		w := &prefsWindow{frame: s.newFrame(lang.L("Snapfall settings")), source: source, last: make(chan struct{})}
		close(w.last)
		w.view = prefs.New(w.Frame, prefsPages(displays, s.Lacks, source, state), w)
		w.update(state)
		s.prefs, w.onClosed = w, func() {
			w.view.Finish()
			s.prefs = nil
		}
		w.show(fyne.NewSize(810, 500))
		s.loop.everyFrame(w.tick)
	})
}

func (w *prefsWindow) tick(now time.Time) (again bool) {
	if w.open.Err() != nil {
		return false
	}
	if w.pending == 0 && now.Sub(w.readAt) > time.Second/2 {
		w.queue(func() error { return nil }, func(error) {})
	}
	return true
}

func (w *prefsWindow) update(state PrefsState) {
	w.state = state
	w.readAt = time.Now()
	w.view.Show(state.shown())
}

// queue runs a job after those before it, even if the window closes, and then reads the settings again.
func (w *prefsWindow) queue(job func() error, done func(error)) {
	before := w.last
	ended := make(chan struct{})
	w.last = ended
	w.pending++
	w.work(func() error {
		defer close(ended)
		<-before
		err := job()
		if w.open.Err() != nil {
			return err
		}
		state := w.source.Read()
		w.do(func() {
			done(explainPrefs(err))
			// A reading from before a later change would undo that on the screen.
			w.pending--
			if w.pending == 0 {
				w.update(state)
			}
		})
		return nil
	})
}
