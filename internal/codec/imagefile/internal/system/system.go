// Package system decodes pictures with the operating system's libraries: libheif and libtiff on Linux, the Windows
// Imaging Component, and ImageIO on macOS.
//
// Each file is decoded in a child process, which is this program started again. The libraries are written in C, and a
// damaged file can crash or hang them. That then ends only the child, and the program itself never pays for loading
// them.
package system

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"io"
	"os/exec"
	"time"

	"snapfall/internal/picture"
)

// Format is a kind of file, by the name that users know.
type Format string

// The formats that are decoded here.
const (
	AVIF Format = "AVIF"
	HEIC Format = "HEIC"
	TIFF Format = "TIFF"
)

// timeLimit is enough for the largest picture on a slow machine.
const timeLimit = 2 * time.Minute

// Metadata is what a library reports about a picture, apart from its pixels.
type Metadata struct {
	// Finished is set if the picture is upright and in sRGB. An AVIF or HEIC picture is always upright.
	Finished bool
	// Profile is an ICC profile. Without one, Primaries and Transfer may hold code points of ITU-T H.273.
	Profile             []byte
	Primaries, Transfer int
	EXIF                []byte
}

// Picture is a decoded file.
type Picture struct {
	Metadata
	Image image.Image
}

// SizeError means that a picture has too many pixels.
type SizeError struct{ Width, Height int }

func (e *SizeError) Error() string {
	return fmt.Sprintf("%dx%d, over the limit of %d megapixels", e.Width, e.Height, picture.MaxPixels/1_000_000)
}

// CheckSize returns an error unless a picture of this size may be decoded.
func CheckSize(width, height int) error {
	switch {
	case width < 1 || height < 1:
		return errors.New("it has no pixels")
	case width > picture.MaxPixels/height:
		return &SizeError{width, height}
	default:
		return nil
	}
}

// MissingError means that the system lacks a decoder, and the file may be fine.
type MissingError struct{ Advice string }

func (e *MissingError) Error() string { return e.Advice }

// RefusedError is a library's reason for not decoding a file.
type RefusedError string

func (e RefusedError) Error() string { return string(e) }

// response is the line of JSON that the child prints. Unless it reports a failure, 4 bytes for each pixel follow.
type response struct {
	Metadata
	Width, Height int
	Premultiplied bool

	TooLarge *SizeError
	Missing  *MissingError
	Refused  RefusedError
}

// Decode returns the main picture of a file. Its size is checked before its pixels are decoded.
func Decode(format Format, file []byte) (Picture, error) {
	program, err := executable()
	if err != nil {
		return Picture{}, cannotStart(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), timeLimit)
	defer cancel()
	return run(ctx, file, program, childFlag, string(format))
}

func run(ctx context.Context, file []byte, program string, args ...string) (Picture, error) {
	child := exec.CommandContext(ctx, program, args...)
	child.Stdin = bytes.NewReader(file)
	child.SysProcAttr = childAttributes()
	out, err := child.StdoutPipe()
	if err != nil {
		return Picture{}, cannotStart(err)
	}
	if err := child.Start(); err != nil {
		return Picture{}, cannotStart(err)
	}
	img, err := readResponse(bufio.NewReader(out))
	// The response is all that is needed, so the child's exit status does not matter.
	_ = child.Process.Kill()
	_ = child.Wait()
	if err != nil && ctx.Err() != nil {
		return Picture{}, RefusedError("the decoder did not finish in time")
	}
	return img, err
}

func cannotStart(err error) error {
	return &MissingError{fmt.Sprintf("the decoder did not start (%v); start Snapfall again", err)}
}

func readResponse(r *bufio.Reader) (Picture, error) {
	const crashed = RefusedError("the decoder crashed on it")
	line, err := r.ReadBytes('\n')
	if err != nil {
		return Picture{}, crashed
	}
	var a response
	err = json.Unmarshal(line, &a)
	switch {
	case err != nil:
		return Picture{}, crashed
	case a.TooLarge != nil:
		return Picture{}, a.TooLarge
	case a.Missing != nil:
		return Picture{}, a.Missing
	case a.Refused != "":
		return Picture{}, a.Refused
	}
	if err := CheckSize(a.Width, a.Height); err != nil {
		return Picture{}, err
	}
	pixels := image.NewNRGBA(image.Rect(0, 0, a.Width, a.Height))
	if _, err := io.ReadFull(r, pixels.Pix); err != nil {
		return Picture{}, crashed
	}
	if a.Premultiplied {
		return Picture{a.Metadata, (*image.RGBA)(pixels)}, nil
	}
	return Picture{a.Metadata, pixels}, nil
}
