package clipboard

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"snapfall/internal/codec/imagefile"
	"snapfall/internal/picture"
)

// ErrNoPicture is matched by the error of ReadPicture if the clipboard is empty or holds something else.
var ErrNoPicture = errors.New("there is no image on the clipboard")

var (
	errEmpty     = fmt.Errorf("%w: it is empty", ErrNoPicture)
	errOnlyText  = fmt.Errorf("%w, only text", ErrNoPicture)
	errNoAnswer  = errors.New("the program that holds the clipboard does not answer; copy the image again")
	errRefused   = errors.New("the program that holds the clipboard did not hand over its image; copy it again")
	errNotAFile  = fmt.Errorf("%w, only an address; copy the image itself, or a file on this computer", ErrNoPicture)
	errOtherType = fmt.Errorf("%w of a type that Snapfall reads; copy it as PNG or JPEG", ErrNoPicture)
)

// readTimeout leaves a program time to encode a large picture, which most do only when asked for it.
const readTimeout = 10 * time.Second

// Pasted is a picture that was read from the clipboard.
type Pasted struct {
	Frame picture.Frame
	// File is set if the clipboard held only a file, from which Frame was read.
	File string
	// Source is set, without its PNG, if Snapfall has copied the picture.
	Source Picture
}

// fetched is what the clipboard holds: an encoded picture, or else the paths of files.
type fetched struct {
	encoded []byte
	// note is the source note that came with the picture, if any.
	note  string
	files []string
}

// ReadPicture returns the picture on the clipboard. Of copied files, it reads the first image.
func (c *Clipboard) ReadPicture(ctx context.Context) (Pasted, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, readTimeout, errNoAnswer)
	defer cancel()
	held, err := c.fetch(ctx)
	if err != nil {
		return Pasted{}, err
	}
	if len(held.files) > 0 {
		return readFirstImage(held.files)
	}
	if len(held.encoded) == 0 {
		return Pasted{}, errRefused
	}
	frame, err := imagefile.Decode(bytes.NewReader(held.encoded), "the content of the clipboard")
	if err != nil {
		return Pasted{}, err
	}
	pasted := Pasted{Frame: frame}
	if source, isOurs := parseSourceNote(held.note); isOurs {
		pasted.Source = source
	}
	return pasted, nil
}

// readFirstImage reads the first file that is named like an image. If none is, the first may still be one.
func readFirstImage(files []string) (Pasted, error) {
	index := slices.IndexFunc(files, imagefile.HasPictureExtension)
	path := files[max(index, 0)]
	frame, err := imagefile.Open(path)
	switch {
	case err == nil:
		return Pasted{Frame: frame, File: path}, nil
	case index < 0:
		return Pasted{}, fmt.Errorf("%w, only the file %q", ErrNoPicture, filepath.Base(path))
	default:
		return Pasted{}, err
	}
}
