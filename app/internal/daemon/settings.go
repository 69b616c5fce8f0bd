package daemon

import (
	"context"
	"time"

	"snapfall/app/internal/hotkeys"
	"snapfall/app/internal/notices"
	"snapfall/app/settings"
)

// settingsSync applies the settings file to the parts that hold state: the hotkeys, the snapshots and search.
// Everything else reads the file when it needs a value.
type settingsSync struct {
	running context.Context
	file    settings.File
	hotkeys *hotkeys.Controller
	// keysChanged reports whether the keyboard or the desktop's shortcuts may have changed.
	keysChanged    func() bool
	applySnapshots func()
	applySearch    func()
	markActive     func()
	releaser       *keyReleaser

	// stamp and paused are what applyIfChanged saw last. They belong to the idle loop.
	stamp  settings.Stamp
	paused bool
}

// applyKeys is quick: it waits for no other program.
func (s *settingsSync) applyKeys() {
	s.markActive()
	s.hotkeys.Apply()
}

// applyAll may wait for other programs and for the disk, and so is no part of a screenshot.
func (s *settingsSync) applyAll() {
	s.applySearch()
	s.hotkeys.SurveyDesktop(s.running)
	s.applyKeys()
	s.applySnapshots()
}

// applyForWindow is for a window that shows every problem, so that a notice of one waits until it has closed.
func (s *settingsSync) applyForWindow() {
	s.hotkeys.Gate.StayQuiet(notices.AfterWindow)
	s.hotkeys.SurveyDesktop(s.running)
	s.applyKeys()
}

// applyIfChanged applies the settings if the file or the state of the hotkeys has changed, or a notice may be due.
func (s *settingsSync) applyIfChanged(now time.Time) {
	// Two changes within one tick of the file system's clock would have the same stamp.
	const coarsestClock = 2 * time.Second
	stamp := s.file.Stamp()
	paused := s.hotkeys.Paused()
	fileChanged := stamp != s.stamp || now.Sub(stamp.Changed).Abs() < coarsestClock
	noticeDue := now.Sub(s.hotkeys.Gate.QuietUntil()) < coarsestClock
	if fileChanged || noticeDue || paused != s.paused || s.keysChanged() || s.releaser.isWaiting() {
		s.stamp = stamp
		s.paused = paused
		s.applyAll()
		s.releaser.check(now)
	}
}
