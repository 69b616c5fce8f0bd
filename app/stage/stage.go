// Package stage owns everything that Snapfall puts on the screen. It runs
// Fyne's loop, and plays widgets and timelines on overlay surfaces.
package stage

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"snapfall/animation"
	"snapfall/app/feature"
	"snapfall/internal/desktop/appearance"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/jobs"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
)

// Stage shows the drop-in, the preview, the selector, notices and the ordinary windows.
type Stage struct {
	// Shutter plays the sound, and must not block.
	Shutter func()
	Actions Actions
	Lacks   feature.Lacks

	// absent is the reason if there is no display for windows. desk and appearance are then nil.
	absent     error
	loop       *loop
	menus      *appWithClipboard
	desk       *overlay.Desktop
	appearance *appearance.Desktop
	windows    map[windowKind]*window // belongs to the main thread
	recents    *frame                 // so do these
	history    *historyWindow
	pins       []*pin
	prefs      *prefsWindow
	setup      *setupWindow
	variant    fyne.ThemeVariant
	// running ends with Close, and with it whatever feeds a window.
	running context.Context
	stop    context.CancelFunc
	helpers jobs.Group
	// editing holds the editors, which save their work when running ends.
	editing     jobs.Group
	flyingUntil atomic.Int64

	mu                 sync.Mutex
	shot, notice, drag *act
	trayMenu           *act
	// previewed is the picture of the act in shot.
	previewed Picture
	editors   map[*editorWindow]Picture
	flashes   animation.FlashLimit
}

// New connects to the display. Nothing shows until Run. Without a display, as
// in a Wayland session without XWayland, whatever would open a window fails.
func New(app fyne.App) *Stage {
	loadTranslations()
	s := &Stage{
		loop: newLoop(app), windows: map[windowKind]*window{}, editors: map[*editorWindow]Picture{},
		shot: newAct(), notice: newAct(), drag: newAct(), trayMenu: newAct(),
	}
	s.menus = &appWithClipboard{App: app}
	fyne.SetCurrentApp(s.menus)
	s.running, s.stop = context.WithCancel(context.Background())
	if err := s.connect(); err != nil {
		s.absent = fmt.Errorf("no window can be opened: %w", err)
		s.loop.err = s.absent
		close(s.loop.ready)
		return s
	}
	useScale(s.appearance.Scale())
	s.variant = s.wantedVariant()
	app.Settings().SetTheme(widgets.ThemeOf(s.variant))
	return s
}

func (s *Stage) connect() (err error) {
	s.desk, err = overlay.Connect()
	if err != nil {
		return err
	}
	s.appearance, err = appearance.Connect()
	if err != nil {
		s.desk.Close()
	}
	return err
}

// Run serves on the main goroutine until Close, and calls started once it does.
// Without OpenGL it returns the reason at once, and the stage shows nothing.
// If the display goes, it returns ErrDisplayLost, and the editors save their work.
func (s *Stage) Run(started func()) error {
	if s.absent != nil {
		return s.absent
	}
	err := s.loop.run(func() {
		s.window(cover, s.look().Translucent)
		started()
	})
	if errors.Is(err, ErrDisplayLost) {
		s.stop()
		s.endActs()
	}
	return err
}

func (s *Stage) window(r role, translucent bool) *window {
	kind := windowKind{r, translucent}
	if s.windows[kind] == nil {
		s.windows[kind] = newWindow(s.loop.app, s.desk, kind)
	}
	return s.windows[kind]
}

// scale returns the device pixels to a dp.
func (s *Stage) scale() float64 { return s.window(cover, s.look().Translucent).scale() }

func (s *Stage) look() widgets.Look {
	return widgets.Look{
		Palette:     widgets.PaletteOf(s.variant),
		Translucent: s.desk.Translucent() && s.window(cover, true).surface.HasAlpha(),
	}
}

// begin starts a new act in a slot, and ends the one before it.
func (s *Stage) begin(slot **act) *act {
	s.mu.Lock()
	defer s.mu.Unlock()
	(*slot).end()
	if slot == &s.shot {
		s.previewed = Picture{}
	}
	*slot = newAct()
	return *slot
}

// ExpectForeign makes Clear also wait for the tray menu or a notification to fade.
func (s *Stage) ExpectForeign() {
	if s.absent == nil {
		s.desk.ExpectForeign()
	}
}

// Clear returns once no preview, flash, veil or notice is left on the screen.
func (s *Stage) Clear(ctx context.Context) error {
	if s.absent != nil {
		return nil
	}
	// Ending an act talks to the X server, which may have stopped.
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		s.endActs()
	}()
	select {
	case <-ended:
		return s.desk.Settle(ctx)
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (s *Stage) endActs() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, a := range []*act{s.shot, s.notice, s.drag, s.trayMenu} {
		a.end()
	}
}

// Close clears the screen, so that the next shot by anyone is clean, and ends Run.
func (s *Stage) Close() {
	s.stop()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	_ = s.Clear(ctx) // without a display there is nothing to clear
	s.editing.Close()
	// A helper may be stuck on the display, or on a folder that does not answer.
	helped := make(chan struct{})
	go func() {
		s.helpers.Close()
		close(helped)
	}()
	select {
	case <-helped:
	case <-time.After(3 * time.Second):
	}
	_ = s.loop.do(s.loop.app.Driver().Quit) // fails only if the loop has ended
	if s.absent == nil {
		s.appearance.Close()
		s.desk.Close()
	}
}

// Forget closes the preview and the pins that show a picture, and has History read it anew.
func (s *Stage) Forget(picture Picture) {
	s.mu.Lock()
	show := s.shot
	previewed := s.previewed
	s.mu.Unlock()
	if picture.Same(previewed) {
		show.end()
	}
	s.doDuring(s.running, func() {
		if s.history != nil {
			s.history.view.DropPictures()
		}
		for _, p := range s.pins {
			pinned := p.picture
			p.work(func() error {
				if picture.Same(pinned) {
					p.do(p.close)
				}
				return nil
			})
		}
	})
}
