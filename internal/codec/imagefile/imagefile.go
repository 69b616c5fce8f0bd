// Package imagefile reads picture files, as upright frames in sRGB.
package imagefile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image/jpeg"
	"image/png"
	"io"
	"io/fs"
	"strings"

	"snapfall/internal/codec/imagefile/internal/system"
	"snapfall/internal/picture"

	"github.com/jsummers/gobmp"
)

const maxBytes = 1 << 30

// Decode reads a PNG, JPEG, WebP, GIF, BMP, TIFF, AVIF or HEIC picture, by its
// content and not its name, turns it upright and converts it to sRGB. Of an animation
// it reads the first frame. The result starts at (0, 0). Errors start with name.
func Decode(r io.Reader, name string) (frame picture.Frame, err error) {
	rest := bufio.NewReader(io.LimitReader(r, maxBytes+1))
	start, err := rest.Peek(longestSignature)
	if err != nil && !errors.Is(err, io.EOF) {
		return picture.Frame{}, readError(name, err)
	}
	format, ok := detectFormat(start)
	if !ok && isVideo(start) {
		return picture.Frame{}, VideoError(name)
	}
	if !ok {
		return picture.Frame{}, fmt.Errorf("%s is not a PNG, JPEG, WebP, GIF, BMP, TIFF, AVIF or HEIC image", name)
	}
	if fileSize(r) > maxBytes {
		return picture.Frame{}, tooLongError(name)
	}
	// A decoder may panic on a damaged file, which must not end the program.
	defer func() {
		if cause := recover(); cause != nil {
			frame = picture.Frame{}
			err = fmt.Errorf("%s is damaged: %v", name, cause)
		}
	}()

	var file bytes.Buffer
	if err := checkHeader(format, io.TeeReader(rest, &file)); err != nil {
		return picture.Frame{}, decodeError(name, err)
	}
	if _, err := file.ReadFrom(rest); err != nil {
		return picture.Frame{}, readError(name, err)
	}
	if file.Len() > maxBytes {
		return picture.Frame{}, tooLongError(name)
	}
	frame, err = format.decode(file.Bytes())
	if err != nil {
		return picture.Frame{}, decodeError(name, err)
	}
	return frame, nil
}

// VideoError is the error for a video that is given in place of an image.
func VideoError(name string) error {
	return fmt.Errorf("%s is a video, not an image; play it and take a screenshot of the frame that you want", name)
}

func checkHeader(f format, r io.Reader) error {
	if f.header == nil {
		return nil
	}
	header, err := f.header(r)
	if err != nil {
		return err
	}
	return system.CheckSize(header.Width, header.Height)
}

// fileSize returns the size of the file behind r, or 0 for a stream.
func fileSize(r io.Reader) int64 {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil {
			return info.Size()
		}
	}
	return 0
}

func tooLongError(name string) error {
	return fmt.Errorf("%s is over the limit of %d GiB", name, maxBytes>>30)
}

func decodeError(name string, err error) error {
	switch {
	case is[*fs.PathError](err):
		return readError(name, err)
	case is[*system.SizeError](err):
		return fmt.Errorf("%s is %w", name, err)
	case is[*system.MissingError](err):
		return fmt.Errorf("%s cannot be opened: %w", name, err)
	case is[png.UnsupportedError](err), is[jpeg.UnsupportedError](err), is[gobmp.UnsupportedError](err),
		is[system.RefusedError](err):
		const advice = "if another program opens it, save it there as PNG"
		return fmt.Errorf("%s is damaged or of a rare kind (%w); %s", name, err, advice)
	case strings.HasSuffix(err.Error(), io.EOF.Error()): // image/gif does not wrap its causes
		return fmt.Errorf("%s is damaged: it ends too soon", name)
	default:
		return fmt.Errorf("%s is damaged: %w", name, err)
	}
}

func is[E error](err error) bool {
	var target E
	return errors.As(err, &target)
}
