package clipboard

import "time"

// Picture is a picture to put on the clipboard.
type Picture struct {
	// PNG is the file, in pieces.
	PNG [][]byte
	// Path is where it is saved, if anywhere.
	Path string
	// Taken is set for a shot.
	Taken time.Time
}

// content is a picture, or else text.
type content struct {
	Picture
	text string
	// unlinked is set once the picture's file is gone.
	unlinked bool
}
