// Package feature owns the names of what not every platform can offer.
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
	Snapshots
	// Pointer is the pointer in a picture.
	Pointer
	// Chords are hotkeys of two keys.
	Chords
	DragOut
	OpenWith
	Mail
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
