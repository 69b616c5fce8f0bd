package portal

import (
	"fmt"
	"image"
	"os"

	"snapfall/internal/codec/imagefile"
	xdgportal "snapfall/internal/system/portal"
)

// readAndRemove reads the portal's file and removes it: it shows the whole desktop, often in a folder that
// others can read.
func readAndRemove(uri string) (*image.RGBA, error) {
	path, isLocal := xdgportal.LocalPath(uri)
	if !isLocal {
		return nil, fmt.Errorf("%w (it named %q)", errFailed, uri)
	}
	frame, err := imagefile.Open(path)
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
		_ = os.Remove(path) // the picture is good either way
	}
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
