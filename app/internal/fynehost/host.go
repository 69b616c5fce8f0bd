// Package fynehost implements ui.Host with Fyne's OpenGL driver and GLFW. No other package imports those.
// It needs a display, so only the end-to-end tests cover it: keep logic out of it.
package fynehost

import (
	"context"
	"fmt"
	"time"

	"fyne.io/fyne/v2"
	fyneapp "fyne.io/fyne/v2/app"

	"snapfall/app/internal/i18n"
	"snapfall/app/internal/ui"
	"snapfall/internal/desktop/appearance"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/manifest"
	"snapfall/widgets"
)

// Host implements ui.Host, where its methods are described.
type Host struct {
	app  *appWithClipboard
	loop *loop
	// displayErr is the reason if there is no display for windows. desktop and appearance are then nil.
	displayErr error
	desktop    *overlay.Desktop
	appearance *appearance.Desktop

	// These belong to the main thread.
	overlays map[overlayKind]*overlayWindow
	variant  fyne.ThemeVariant
}

// Open starts Fyne under the program's name, and connects to the display.
func Open(m manifest.Manifest) *Host {
	fyneapp.SetMetadata(fyne.AppMetadata{
		ID:         m.Details.ID,
		Name:       m.Details.Name,
		Version:    m.Details.Version,
		Migrations: m.Migrations,
	})
	return New(fyneapp.NewWithID(m.Details.ID))
}

// New connects to the display. Without one, whatever would open a window fails.
func New(app fyne.App) *Host {
	i18n.Load()
	h := &Host{
		app:      &appWithClipboard{App: app},
		loop:     newLoop(app),
		overlays: map[overlayKind]*overlayWindow{},
	}
	fyne.SetCurrentApp(h.app)
	if err := h.connect(); err != nil {
		h.displayErr = fmt.Errorf("no window can be opened: %w", err)
		h.loop.fail(h.displayErr)
		return h
	}
	useScale(h.appearance.Scale())
	h.variant = h.wantedVariant(context.Background())
	app.Settings().SetTheme(widgets.ThemeOf(h.variant))
	return h
}

func (h *Host) connect() (err error) {
	h.desktop, err = overlay.Connect()
	if err != nil {
		return err
	}
	h.appearance, err = appearance.Connect()
	if err != nil {
		h.desktop.Close()
	}
	return err
}

// Run implements ui.Loop.
func (h *Host) Run(started func()) error {
	if h.displayErr != nil {
		return h.displayErr
	}
	return h.loop.run(func() {
		h.Overlay(ui.DesktopRole, h.Look().Translucent)
		started()
	})
}

// Quit implements ui.Loop.
func (h *Host) Quit() {
	_ = h.loop.do(h.app.Driver().Quit) // fails only if the loop has ended
	if h.displayErr == nil {
		h.appearance.Close()
		h.desktop.Close()
	}
}

// Stopped implements ui.Loop.
func (h *Host) Stopped() <-chan struct{} { return h.loop.stopped }

// Do implements ui.Loop.
func (h *Host) Do(f func()) error { return h.loop.do(f) }

// EveryFrame implements ui.Loop.
func (h *Host) EveryFrame(tick func(now time.Time) (again bool)) { h.loop.tickers.Add(tick) }

// Now implements ui.Loop.
func (*Host) Now() time.Time { return time.Now() }

// DisplayErr implements ui.Host.
func (h *Host) DisplayErr() error { return h.displayErr }

// Desktop implements ui.Host.
func (h *Host) Desktop() ui.Desktop { return h.desktop }

// ClipboardText implements ui.Host.
func (h *Host) ClipboardText() string { return h.app.App.Clipboard().Content() }

// appWithClipboard gives the context menu of a text field its window's clipboard. Fyne asks the current app for one.
type appWithClipboard struct {
	fyne.App
	// clicked is the clipboard of the window whose click Fyne is handling, if any. It belongs to the main thread.
	clicked fyne.Clipboard
}

// Clipboard implements fyne.App.
func (a *appWithClipboard) Clipboard() fyne.Clipboard {
	if a.clicked == nil {
		return a.App.Clipboard()
	}
	return a.clicked
}
