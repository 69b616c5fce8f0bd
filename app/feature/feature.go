// Package feature names the features that some platforms do not offer.
package feature

import "errors"

// Feature is something that Snapfall does on some platforms.
type Feature int

// The features.
const (
	// Always is offered everywhere.
	Always Feature = iota
	// Windows is listing and capturing single windows, leaving them out and protecting them.
	Windows
	// Snapshots are pictures of windows, taken as the user leaves them.
	Snapshots
	// Pointer is choosing whether the pointer is in a picture.
	Pointer
	// Chords are hotkeys of two keys.
	Chords
	// DragOut is dragging a picture into another program.
	DragOut
	// OpenWith is choosing the program that opens a picture.
	OpenWith
	// Mail is attaching a picture to a new message.
	Mail
	// Streams are scrolling screenshots and recordings.
	Streams
)

// Lacks holds the reason for each feature that this platform does not offer.
type Lacks map[Feature]string

// Supports reports whether the platform offers a feature.
func (l Lacks) Supports(f Feature) bool { return l[f] == "" }

// Has reports whether the platform offers a feature.
//
// Deprecated: Use Supports.
func (l Lacks) Has(f Feature) bool { return l.Supports(f) }

// Refuse returns the reason why a feature is not offered, or nil.
func (l Lacks) Refuse(f Feature) error {
	if l.Supports(f) {
		return nil
	}
	return errors.New(l[f])
}
