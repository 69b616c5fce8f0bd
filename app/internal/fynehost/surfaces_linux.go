package fynehost

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"sync/atomic"

	"snapfall/app/internal/appenv"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/layerui"
	"snapfall/internal/desktop/appearance"
	"snapfall/internal/desktop/layershell"
	"snapfall/widgets"
)

// surfaceHost shows overlays and pins on the compositor's layer shell. Ordinary windows are left to Host, which
// connects to XWayland and starts Fyne's driver only when the first is opened.
type surfaceHost struct {
	*Host
	screen *layerui.Screen
	// connecting is held while Host connects. isConnected is set once it has connected.
	connecting  sync.Mutex
	isConnected atomic.Bool
}

// withSurfaces returns nil on a desktop without layer shell.
func withSurfaces(h *Host) ui.Host {
	screen, err := layerui.Open(h, appenv.Displays)
	if err != nil {
		if !errors.Is(err, layershell.ErrUnavailable) {
			slog.Warn("overlays are X11 windows, since the compositor cannot be reached", "error", err)
		}
		return nil
	}
	s := &surfaceHost{Host: h, screen: screen}
	h.setVariant(wantedVariant(context.Background(), s.preferences()))
	return s
}

func (s *surfaceHost) preferences() *appearance.Desktop {
	if s.isConnected.Load() {
		return s.appearance
	}
	return appearance.WithoutDisplay()
}

func (s *surfaceHost) Run(started func()) error {
	return s.loop.runAlone(s.screen.Done(), started, s.driverStarted)
}

func (s *surfaceHost) Quit() {
	s.loop.quit()
	s.screen.Close()
	if s.isConnected.Load() {
		s.disconnect()
	}
}

func (s *surfaceHost) DoWithWindows(f func()) error {
	if err := s.connectOnce(); err != nil {
		return err
	}
	return s.Host.DoWithWindows(f)
}

func (s *surfaceHost) connectOnce() error {
	s.connecting.Lock()
	defer s.connecting.Unlock()
	if !s.isConnected.Load() {
		if err := s.connect(); err != nil {
			return err
		}
		s.isConnected.Store(true)
	}
	return nil
}

func (s *surfaceHost) FollowTheme(ctx context.Context) {
	s.followTheme(ctx, s.preferences(), s.screen.RefreshWindows)
}

func (s *surfaceHost) ReducedMotion(ctx context.Context) bool {
	return s.preferences().ReducedMotion(ctx)
}
func (s *surfaceHost) DesktopScale() float64                   { return s.screen.Scale() }
func (s *surfaceHost) Desktop() ui.Desktop                     { return s.screen }
func (s *surfaceHost) Surfaces() ui.Surfaces                   { return s.screen }
func (s *surfaceHost) Overlay(role ui.Role, _ bool) ui.Overlay { return s.screen.Overlay(role) }

func (s *surfaceHost) Look() widgets.Look {
	return widgets.Look{Palette: widgets.PaletteOf(s.variant), Translucent: true}
}

func (s *surfaceHost) NewWindow(options ui.WindowOptions) ui.NativeWindow {
	if options.Bare {
		return s.screen.NewBareWindow(options)
	}
	return s.Host.NewWindow(options)
}
