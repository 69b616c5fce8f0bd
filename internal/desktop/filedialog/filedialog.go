// Package filedialog asks for a path through the desktop's own dialog.
// It also lists folders for Snapfall's dialog, which is used where the desktop has none.
package filedialog

import "errors"

var (
	// ErrCancelled means that the user closed the dialog, or that the context ended.
	ErrCancelled = errors.New("cancelled")
	// ErrUnavailable means that the desktop has no dialog that works.
	ErrUnavailable = errors.New("the desktop has no file dialog")
)

// Request is what a dialog asks for.
type Request struct {
	Title string
	// Folder is where it starts.
	Folder string
	// Name is the one suggested for a file to save. Without it, a folder is asked for.
	Name string
}

func (q Request) wantsFolder() bool { return q.Name == "" }
