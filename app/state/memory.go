package state

import (
	"context"
	"encoding/json"
	"errors"
	"image"
	"os"

	"snapfall/capture"
	"snapfall/internal/store/atomicfile"
)

const memoryFile = "memory.json"

// memory is the content of memory.json.
type memory struct {
	Version int `json:"version"`
	// LastRegion is written by capture.FormatGeometry.
	LastRegion string `json:"last_region,omitempty"`
	// HotkeyNotice is the latest notice about a default hotkey that was taken.
	HotkeyNotice string `json:"told,omitempty"`
	// SetupShown is set once the first-start window has been shown, and SetupClosed once the user has closed it.
	SetupShown  bool `json:"welcomed,omitempty"`
	SetupClosed bool `json:"set_up,omitempty"`
	// SearchOfferDismissed is set once the user has closed the offer to search text, in History.
	SearchOfferDismissed bool `json:"search_offer_dismissed,omitempty"`
	// Style is what the editor drew with last.
	Style savedStyle `json:"style,omitzero"`
}

func (d Dir) load() memory {
	m := memory{Version: 1}
	if data, err := os.ReadFile(d.path(memoryFile)); err == nil {
		_ = json.Unmarshal(data, &m) // damaged values keep their defaults
	}
	return m
}

// update edits the file under a lock. It ignores errors: no screenshot should fail because of this file.
func (d Dir) update(edit func(*memory)) {
	if os.MkdirAll(string(d), 0o700) != nil {
		return
	}
	defer atomicfile.LockFolder(string(d))()
	atomicfile.Sweep(string(d), 0)
	before := d.load()
	after := before
	edit(&after)
	if data, err := json.Marshal(after); err == nil && after != before {
		_ = atomicfile.Replace(context.Background(), d.path(memoryFile), 0o600, data)
	}
}

// Last returns the region that was taken last.
func (d Dir) Last() (image.Rectangle, error) {
	region, err := capture.ParseGeometry(d.load().LastRegion)
	if err != nil {
		return region, errors.New(`there is no last region yet; take one with "snapfall region" first`)
	}
	return region, nil
}

// Remember stores the region for Last.
func (d Dir) Remember(region image.Rectangle) {
	d.update(func(m *memory) { m.LastRegion = capture.FormatGeometry(region) })
}

// IsNews reports whether a notice about default hotkeys differs from the one
// before, and remembers it. That way it is not repeated at every login.
func (d Dir) IsNews(notice string) bool {
	isNew := d.load().HotkeyNotice != notice
	if isNew {
		d.update(func(m *memory) { m.HotkeyNotice = notice })
	}
	return isNew
}

// Setup reports whether the first-start window has been shown, and whether the user has closed it.
func (d Dir) Setup() (shown, closed bool) {
	m := d.load()
	return m.SetupShown, m.SetupClosed
}

// FinishSetup remembers that the user has closed the first-start window.
func (d Dir) FinishSetup() {
	d.update(func(m *memory) { m.SetupClosed = true })
}

// IsFirstStart reports whether the first-start window is yet to be shown, and remembers that it has been.
func (d Dir) IsFirstStart() bool {
	first := !d.load().SetupShown
	if first {
		d.update(func(m *memory) { m.SetupShown = true })
	}
	return first
}

// SearchOfferDismissed reports whether the user has closed History's offer to turn search on.
func (d Dir) SearchOfferDismissed() bool { return d.load().SearchOfferDismissed }

// DismissSearchOffer remembers that they have.
func (d Dir) DismissSearchOffer() {
	d.update(func(m *memory) { m.SearchOfferDismissed = true })
}
