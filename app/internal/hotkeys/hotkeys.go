// Package hotkeys keeps the bound keys in step with the settings, and decides which problems with either are news.
package hotkeys

import (
	"context"
	"slices"
	"sync"
	"time"

	"snapfall/app/doctor"
	"snapfall/app/feature"
	"snapfall/app/internal/notices"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
)

// Binder is the part of keys.Manager that a Controller uses.
type Binder interface {
	Bind(requests []hotkey.Request, hold time.Duration) (bindings []hotkey.Binding, takenBack bool)
	Stale() bool
	Refresh(ctx context.Context, requests []hotkey.Request)
	Invalidate()
}

// Controller binds the keys. Any goroutine may use it. Only Apply changes what is bound.
type Controller struct {
	Settings func() settings.Loaded
	Lacks    func() feature.Lacks
	Keys     Binder
	// Paused reports whether the desktop's shortcuts are being changed, during which no key is held.
	Paused func() bool
	// Gate holds notices back while a window shows the same problems.
	Gate   *notices.Gate
	Notify func(title, body string)
	// Remember stores a text across restarts, and reports whether it differs from the one before.
	Remember func(text string) (isNews bool)
	// OnBound is told of each change to the bindings.
	OnBound func([]hotkey.Binding)

	mu        sync.Mutex
	requests  []hotkey.Request
	chordHold time.Duration
	bindings  []hotkey.Binding
	// problems are the mistakes in the settings file.
	problems []string
	// reported holds the problems that the user has had a notice of.
	reported []string
	// keyLost is set from when the desktop has taken a key back until the user has been told.
	keyLost bool
}

// Apply reads the settings, binds the keys if they have changed, and tells the user of new problems.
func (c *Controller) Apply() {
	c.mu.Lock()
	defer c.mu.Unlock()
	loaded := c.Settings()
	c.problems = loaded.Problems
	paused := c.Paused()
	var requests []hotkey.Request
	if !paused {
		requests = doctor.HotkeyRequests(loaded.Settings, c.Lacks())
	}
	if !slices.Equal(requests, c.requests) || loaded.ChordHold() != c.chordHold || c.Keys.Stale() {
		c.bind(requests, loaded.ChordHold())
	}
	if !paused && c.Gate.IsOpen() {
		c.reportNews()
	}
}

func (c *Controller) bind(requests []hotkey.Request, chordHold time.Duration) {
	bindings, takenBack := c.Keys.Bind(requests, chordHold)
	c.requests = requests
	c.chordHold = chordHold
	c.bindings = bindings
	c.keyLost = c.keyLost || takenBack
	c.OnBound(bindings)
}

// SurveyDesktop reads the desktop's own shortcuts for the next Apply.
// It may wait for other programs, and so is no part of a screenshot.
func (c *Controller) SurveyDesktop(ctx context.Context) {
	// During a pause the desktop's shortcuts are half changed.
	if c.Paused() {
		c.Keys.Invalidate()
		return
	}
	c.Keys.Refresh(ctx, doctor.HotkeyRequests(c.Settings().Settings, c.Lacks()))
}

// RetryOnApply has the next Apply bind the keys even if they are the same: whoever held one may have let go.
func (c *Controller) RetryOnApply() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.requests = nil
}

// Bindings returns what became of each key at the last Apply.
func (c *Controller) Bindings() []hotkey.Binding {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.bindings
}

// Problems returns the mistakes that the settings file had at the last Apply.
func (c *Controller) Problems() []string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.problems)
}
