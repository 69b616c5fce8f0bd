// Package snapshot keeps a picture of each window as the user left it. It decides which windows get one, caches them in
// memory, and writes them to disk in the background.
package snapshot

import (
	"image"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/windowlist"
)

// Explanation tells the user what turning snapshots on means.
const Explanation = "Snapfall keeps an image and the title of each window as it was when you left it, " +
	"also after it has closed. " +
	"They are stored unencrypted in your cache folder, readable only by you, and never leave this computer. " +
	"Protected windows get only a card with the program's name. Turning snapshots off deletes them all."

// ID names a snapshot. It is the token of its window, which no other window ever has.
type ID string

// Mode is what a window's snapshot shows.
type Mode string

// The modes.
const (
	Pixels Mode = "pixels"
	// Card shows the program's colour, icon and name, for a protected window.
	Card Mode = "card"
	None Mode = "none"
)

// Info describes a snapshot.
type Info struct {
	ID ID `json:"id"`
	// Window is the ID that the window had. Another window may have it by now.
	Window windowlist.WindowID `json:"window"`
	Title  string              `json:"title"`
	Class  string              `json:"class"`
	// Family holds the classes that would protect or exclude it.
	Family []string  `json:"family"`
	Mode   Mode      `json:"mode"`
	Taken  time.Time `json:"taken"`
	Width  int       `json:"width"`
	Height int       `json:"height"`
}

// Snapshot is a picture of a window.
type Snapshot struct {
	Info
	Frame picture.Frame
	// failed is set once a write has failed, which is not tried again.
	failed bool
}

// Policy holds the user's settings for snapshots.
type Policy struct {
	Enabled bool
	// Keep is how many are kept.
	Keep                int
	Protected, Excluded []string
}

// modeFor returns the mode for a window with this family of classes.
func (p Policy) modeFor(family []string) Mode {
	const own = "Snapfall"
	switch {
	case !p.Enabled, windowlist.NamesAny(p.Excluded, family), windowlist.ShareClass(family, []string{own}):
		return None
	case windowlist.NamesAny(p.Protected, family):
		return Card
	default:
		return Pixels
	}
}

// Take returns a window's snapshot, unless it gets none.
func (p Policy) Take(still windowlist.Still, now time.Time) (Snapshot, bool) {
	w := still.Window
	s := Snapshot{Info: Info{
		ID:     ID(w.Token),
		Window: w.ID,
		Class:  w.Class,
		Family: still.Family,
		Mode:   p.modeFor(still.Family),
		Taken:  now,
	}}
	isAppWindow := w.Kind == windowlist.Normal || w.Kind == windowlist.Dialog
	if s.Mode == None || !isAppWindow {
		return Snapshot{}, false
	}
	if s.Mode == Card {
		s.Frame = drawCard(w.Class, still.Icon())
	} else {
		var err error
		s.Frame, err = still.Pixels()
		if err != nil {
			return Snapshot{}, false
		}
		s.Title = w.Title
	}
	s.Frame.Rect = image.Rectangle{Max: s.Frame.Rect.Size()}
	s.Width = s.Frame.Rect.Dx()
	s.Height = s.Frame.Rect.Dy()
	return s, true
}
