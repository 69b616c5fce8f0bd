package stage

import (
	"os"
	"time"

	"snapfall/capture"
)

// Picture is a shot or a file that the user acts on.
type Picture struct {
	// Path is absolute, or empty if it is not saved.
	Path string
	// Frame may be left empty for a picture that has a path.
	Frame capture.Frame
	// Taken is set for a shot, and tells it from others if it has no file.
	Taken time.Time
}

// Same reports whether two stand for the same shot or file.
func (p Picture) Same(other Picture) bool {
	if !p.Taken.IsZero() && p.Taken.Equal(other.Taken) || p.Path != "" && p.Path == other.Path {
		return true
	}
	mine, err := os.Stat(p.Path)
	theirs, otherErr := os.Stat(other.Path)
	return err == nil && otherErr == nil && os.SameFile(mine, theirs)
}

// Actions is what can be done with a picture. Its methods may block, and are never called on the main thread.
type Actions interface {
	// Tell shows an error as a notice.
	Tell(err error)
}
