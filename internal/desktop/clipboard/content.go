package clipboard

import "time"

// Picture is a picture to put on the clipboard.
type Picture struct {
	// PNG is the encoded file, in chunks.
	PNG [][]byte
	// Path is where it is saved, if anywhere.
	Path string
	// Taken is when it was captured, if it is a screenshot.
	Taken time.Time
}

// content is a picture, a file, or else text.
type content struct {
	Picture
	text string
	// unlinked is set once the picture's file is gone.
	unlinked bool
	// fileOnly is set if it is the file at Path, without pixels or text.
	fileOnly bool
}

// hasFile reports whether it can be pasted as a file.
func (c content) hasFile() bool { return (c.PNG != nil || c.fileOnly) && c.Path != "" && !c.unlinked }
