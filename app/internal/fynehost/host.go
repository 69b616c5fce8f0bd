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
)

// Host implements ui.Host, where its methods are described.
type Host struct {
	app           *appWithClipboard
	loop          *loop
	onDriverStart func()
	// displayErr is the reason if there is no display for windows. desktop and appearance are then nil.
	displayErr error
	desktop    *overlay.Desktop
	appearance *appearance.Desktop

	// These belong to the main thread.
	overlays map[overlayKind]ui.Overlay
	variant  fyne.ThemeVariant
}

// Open is New for Fyne under the program's name.
func Open(m manifest.Manifest, onDriverStart func()) ui.Host {
	fyneapp.SetMetadata(fyne.AppMetadata{
		ID:         m.Details.ID,
		Name:       m.Details.Name,
		Version:    m.Details.Version,
		Migrations: m.Migrations,
	})
	return New(fyneapp.NewWithID(m.Details.ID), onDriverStart)
}

// New connects to the display. Without one, whatever would open a window fails. Fyne's driver catches the signals
// that end a program, and may start later than Run. onDriverStart is called on the main thread when it has.
func New(app fyne.App, onDriverStart func()) ui.Host {
	i18n.Load()
	h := &Host{
		app:           &appWithClipboard{App: app},
		loop:          newLoop(app),
		onDriverStart: onDriverStart,
		overlays:      map[overlayKind]ui.Overlay{},
	}
	fyne.SetCurrentApp(h.app)
	if host := withSurfaces(h); host != nil {
		return host
	}
	h.displayErr = h.connect()
	if h.displayErr != nil {
		h.loop.fail(h.displayErr)
		return h
	}
	h.setVariant(wantedVariant(context.Background(), h.appearance))
	return h
}

// NewShared is New for a program that may have Fyne windows of its own.
func NewShared(app fyne.App) ui.Host {
	host := New(app, func() {})
	if h, ok := host.(*Host); ok {
		h.loop.isShared = true
	}
	return host
}

func (h *Host) connect() (err error) {
	h.desktop, err = overlay.Connect()
	if err != nil {
		return fmt.Errorf("no window can be opened: %w", err)
	}
	h.appearance, err = appearance.Connect()
	if err != nil {
		h.desktop.Close()
		return fmt.Errorf("no window can be opened: %w", err)
	}
	useScale(h.appearance.Scale())
	return nil
}

func (h *Host) disconnect() {
	h.appearance.Close()
	h.desktop.Close()
}

// Run implements ui.Loop.
func (h *Host) Run(started func()) error {
	if h.displayErr != nil {
		return h.displayErr
	}
	return h.serve(started)
}

// Quit implements ui.Loop.
func (h *Host) Quit() {
	h.loop.quit()
	if h.displayErr == nil {
		h.disconnect()
	}
}

// DoWithWindows implements ui.Host.
func (h *Host) DoWithWindows(f func()) error {
	if err := h.startDriver(); err != nil {
		return err
	}
	return h.loop.doWithDriver(f)
}

// Surfaces implements ui.Host.
func (*Host) Surfaces() ui.Surfaces { return nil }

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
