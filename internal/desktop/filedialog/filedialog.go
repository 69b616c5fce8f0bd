// Package filedialog owns asking for a path through the desktop's own dialog,
// and reading folders for the dialog that stands in where there is none.
package filedialog

import "errors"

var (
	// ErrCancelled means that the user backed out, or that the context ended.
	ErrCancelled = errors.New("cancelled")
	// ErrUnavailable means that the desktop has no dialog that works.
	ErrUnavailable = errors.New("the desktop has no file dialog")
)

// Question is what a dialog asks for.
type Question struct {
	Title string
	// Folder is where it starts.
	Folder string
	// Name is the one suggested for a file to save. Without it, a folder is asked for.
	Name string
}
