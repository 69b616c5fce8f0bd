// Package stage owns everything that Snapfall puts on the screen. It runs
// Fyne's loop, and plays widgets and timelines on overlay surfaces.
package stage

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"snapfall/animation"
	"snapfall/internal/desktop/appearance"
	"snapfall/internal/desktop/overlay"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
)

// Stage shows the drop-in, the preview, the selector, notices and the Recents window.
type Stage struct {
	// Shutter plays the sound, and Open opens a clicked picture. Neither may block.
	Shutter func()
	Open    func(path string)
	Actions Actions

	loop       *loop
	desk       *overlay.Desktop
	appearance *appearance.Desktop
	windows    map[windowKind]*window // belongs to the main thread
	recents    *recentsWindow         // so does this
	// running ends with Close, and with it whatever feeds a window.
	running     context.Context
	stop        context.CancelFunc
	helpers     sync.WaitGroup
	flyingUntil atomic.Int64

	mu           sync.Mutex
	shot, notice *act
	flashes      animation.FlashLimit
}

// New connects to the display. Nothing shows until Run.
func New(app fyne.App) (*Stage, error) {
	desk, err := overlay.Connect()
	if err != nil {
		return nil, err
	}
	wishes, err := appearance.Connect()
	if err != nil {
		desk.Close()
		return nil, err
	}
	useScale(wishes.Scale())
	app.Settings().SetTheme(widgets.Theme())
	s := &Stage{loop: newLoop(app), desk: desk, appearance: wishes, windows: map[windowKind]*window{}, shot: newAct(), notice: newAct()}
	s.running, s.stop = context.WithCancel(context.Background())
	return s, nil
}

// Run serves on the main goroutine until Close, and calls started once it does.
// Without OpenGL it returns the reason at once, and the stage shows nothing.
func (s *Stage) Run(started func()) error {
	s.loop.run(func() {
		s.window(cover, s.look().Translucent)
		started()
	})
	return s.loop.err
}

func (s *Stage) window(r role, translucent bool) *window {
	kind := windowKind{r, translucent}
	if s.windows[kind] == nil {
		s.windows[kind] = newWindow(s.loop.app, s.desk, kind)
	}
	return s.windows[kind]
}

func (s *Stage) look() widgets.Look {
	return widgets.Look{
		Palette:     widgets.PaletteOf(s.loop.app.Settings().ThemeVariant()),
		Translucent: s.desk.Translucent() && s.window(cover, true).surface.HasAlpha(),
	}
}

// begin starts a new act in a slot, and ends the one before it.
func (s *Stage) begin(slot **act) *act {
	s.mu.Lock()
	defer s.mu.Unlock()
	(*slot).end()
	*slot = newAct()
	return *slot
}

// ExpectForeign makes Clear also wait for the tray menu or a notification to fade.
func (s *Stage) ExpectForeign() { s.desk.ExpectForeign() }

// Clear returns once no preview, flash, veil or notice is left on the screen.
func (s *Stage) Clear(ctx context.Context) error {
	// Ending an act talks to the X server, which may have stopped.
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		s.mu.Lock()
		defer s.mu.Unlock()
		s.shot.end()
		s.notice.end()
	}()
	select {
	case <-ended:
		return s.desk.Settle(ctx)
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// Close clears the screen, so that the next shot by anyone is clean, and ends Run.
func (s *Stage) Close() {
	s.stop()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	if s.Clear(ctx) == nil {
		s.helpers.Wait()
	}
	_ = s.loop.do(s.loop.app.Driver().Quit) // fails only if the loop has ended
	s.appearance.Close()
	s.desk.Close()
}
