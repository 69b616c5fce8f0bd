package portal

import (
	"fmt"
	"image"
	"os"
	"syscall"

	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/desktop/portalfile"
	xdgportal "snapfall/internal/system/portal"
)

// readAndRemove reads the portal's file and removes it: it shows the whole desktop, often in a folder that
// others can read.
func readAndRemove(uri string) (*image.RGBA, error) {
	path, isLocal := xdgportal.LocalPath(uri)
	if !isLocal {
		return nil, fmt.Errorf("%w (it named %q)", errFailed, uri)
	}
	frame, err := decodeRemoved(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the image of the desktop's Screenshot portal: %w", err)
	}
	picture := frame.Premultiplied()
	var colorBits byte
	for pixel := picture.Pix; len(pixel) >= 4; pixel = pixel[4:] {
		colorBits |= pixel[0] | pixel[1] | pixel[2]
		pixel[3] = 0xff
	}
	if colorBits == 0 {
		return nil, errBlack
	}
	return picture, nil
}

// decodeRemoved removes the file before it decodes it, since the process may be killed during that.
func decodeRemoved(path string) (capture.Frame, error) {
	// Opening a pipe would otherwise wait for a writer.
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	_ = portalfile.Remove(path) // the picture is good either way
	if err != nil {
		return capture.Frame{}, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return capture.Frame{}, fmt.Errorf("%s is not a file", path)
	}
	return imagefile.Decode(file, path)
}
