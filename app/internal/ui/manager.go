package ui

import (
	"context"
	"errors"
	"image"
	"slices"
	"sync"
	"time"

	"snapfall/app/internal/actions"
	"snapfall/capture"
	"snapfall/internal/jobs"
)

// Slot holds one overlay session at a time.
type Slot int

// The slots.
const (
	// ShotSlot is for the selector, the drop-in and the preview.
	ShotSlot Slot = iota
	NoticeSlot
	DragSlot
	TrayMenuSlot
	// ControlSlot is for the control of a recording or a scrolling screenshot.
	ControlSlot
	slotCount
)

// Manager knows the overlays and windows that are on the screen, and owns the goroutines that work for them.
type Manager struct {
	Host Host
	// ReportError shows an error as a notice, and CopyText puts text on the clipboard.
	// The owner sets them before it opens a window.
	ReportError func(error)
	CopyText    func(text string) error

	running context.Context
	stop    context.CancelFunc
	// background is waited for briefly on Close, and saving for as long as it takes.
	background jobs.Group
	saving     jobs.Group
	// windows belongs to the main thread.
	windows []*Window

	mu       sync.Mutex
	sessions [slotCount]*OverlaySession
}

// NewManager returns a manager with nothing on the screen. Nothing shows until Run.
func NewManager(host Host) *Manager {
	m := &Manager{Host: host}
	m.running, m.stop = context.WithCancel(context.Background())
	for slot := range m.sessions {
		m.sessions[slot] = newOverlaySession(host)
	}
	return m
}

// Run serves on the main goroutine until Close, and calls started once it does. If nothing can be shown, it
// returns the reason at once. If the display goes, it returns ErrDisplayLost, and the editors save their work.
func (m *Manager) Run(started func()) error {
	err := m.Host.Run(started)
	if errors.Is(err, ErrDisplayLost) {
		m.stop()
		m.endSessions()
	}
	return err
}

// Running returns a context that ends with Close.
func (m *Manager) Running() context.Context { return m.running }

// Go runs a job for a window off the main thread. After Close it does nothing.
func (m *Manager) Go(job func()) { m.background.Go(job) }

// GoUntilSaved is Go for a job that holds unsaved work, and saves it when Running ends.
func (m *Manager) GoUntilSaved(job func()) { m.saving.Go(job) }

// DoWhile runs change on the main thread, unless ctx has ended by then.
func (m *Manager) DoWhile(ctx context.Context, change func()) {
	_ = m.Host.Do(func() { // fails only while quitting
		if ctx.Err() == nil {
			change()
		}
	})
}

// FollowTheme is called before something shows, so that nothing need watch the desktop while Snapfall is idle.
func (m *Manager) FollowTheme() {
	if m.Host.DisplayErr() == nil {
		m.Host.FollowTheme(m.running)
	}
}

// Zoom returns how many captured pixels go to one of those in which our windows are placed.
// All windows but the selector count in the latter.
func (m *Manager) Zoom(desktop image.Rectangle) capture.Zoom {
	if m.Host.DisplayErr() != nil {
		return 1
	}
	return m.Host.Desktop().Zoom(desktop)
}

// Place converts a part of the captured desktop to the pixels in which our windows are placed.
func (m *Manager) Place(displays capture.Displays, part image.Rectangle) image.Rectangle {
	return m.Zoom(displays.Bounds()).CoarseArea(part)
}

// Begin starts a new session in a slot, and ends the one before it.
func (m *Manager) Begin(slot Slot) *OverlaySession {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.sessions[slot].End()
	m.sessions[slot] = newOverlaySession(m.Host)
	return m.sessions[slot]
}

// Session returns the latest session of a slot, which may have ended.
func (m *Manager) Session(slot Slot) *OverlaySession {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.sessions[slot]
}

func (m *Manager) endSessions() {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, session := range m.sessions {
		session.End()
	}
}

// ExpectForeign makes Clear also wait for another program's window to fade: the tray menu or a notification.
func (m *Manager) ExpectForeign() {
	if m.Host.DisplayErr() == nil {
		m.Host.Desktop().ExpectForeign()
	}
}

// Clear returns once no overlay is left on the screen.
func (m *Manager) Clear(ctx context.Context) error {
	if m.Host.DisplayErr() != nil {
		return nil
	}
	// Ending a session talks to the X server, which may have stopped.
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		m.endSessions()
	}()
	select {
	case <-ended:
		return m.Host.Desktop().Settle(ctx)
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// uncoverPointer takes the preview or a notice away from under the pointer, before a window is given the focus.
// If it went afterwards, the pointer would enter the window below, to which i3 and others then move the focus.
func (m *Manager) uncoverPointer() {
	desktop := m.Host.Desktop()
	for _, slot := range []Slot{ShotSlot, NoticeSlot} {
		session := m.Session(slot)
		input := session.input()
		if len(input) == 0 {
			continue
		}
		pointer, err := desktop.Pointer()
		if err == nil && slices.ContainsFunc(input, pointer.In) {
			session.End()
			_, _ = desktop.DragPointer() // once that is answered, the overlay has gone
		}
	}
}

// Forget takes a picture that has been redacted off the screen: it ends its preview, and tells each window.
func (m *Manager) Forget(picture actions.Picture) {
	session := m.Session(ShotSlot)
	if previewed := session.picture.Load(); previewed != nil && picture.Same(*previewed) {
		session.End()
	}
	m.DoWhile(m.running, func() {
		for _, window := range m.windows {
			if window.OnForget != nil {
				window.OnForget(picture)
			}
		}
	})
}

// Close clears the screen, so that the next screenshot by anyone is clean, and ends Run.
func (m *Manager) Close() {
	const (
		clearTimeout      = 2 * time.Second
		backgroundTimeout = 3 * time.Second
	)
	m.stop()
	ctx, cancel := context.WithTimeout(context.Background(), clearTimeout)
	defer cancel()
	_ = m.Clear(ctx) // without a display there is nothing to clear
	m.saving.Close()
	// A job may be stuck on the display, or on a folder that does not answer.
	finished := make(chan struct{})
	go func() {
		m.background.Close()
		close(finished)
	}()
	select {
	case <-finished:
	case <-time.After(backgroundTimeout):
	}
	m.Host.Quit()
}
