package clipboard

import (
	"strings"
	"time"
)

// The clipboard can outlive the process. Each copy therefore carries a note that identifies its picture,
// so that a later run can take it off the clipboard after a redaction.

// sourceNote returns nil for content that comes from no picture.
func (c content) sourceNote() []byte {
	if c.Path == "" && c.Taken.IsZero() {
		return nil
	}
	return []byte(c.Taken.UTC().Format(time.RFC3339Nano) + " " + c.Path + "\x00")
}

// parseSourceNote returns the picture that a note names, without its PNG.
func parseSourceNote(note string) (Picture, bool) {
	note, _, isComplete := strings.Cut(note, "\x00") // the system may pad it
	stamp, path, _ := strings.Cut(note, " ")
	taken, err := time.Parse(time.RFC3339Nano, stamp)
	return Picture{Path: path, Taken: taken}, isComplete && err == nil
}
