package portal

import (
	"errors"
	"fmt"
	"image"
	"net/url"
	"os"
	"path/filepath"

	"snapfall/internal/codec/imagefile"
)

// collect reads the portal's file and removes it: it shows the whole desktop, often in a folder that others can read.
func collect(uri string) (*image.RGBA, error) {
	address, err := url.Parse(uri)
	if err != nil || address.Scheme != "file" || address.Host != "" && address.Host != "localhost" || !filepath.IsAbs(address.Path) {
		return nil, fmt.Errorf("%w (it named %q)", errFailed, uri)
	}
	frame, err := imagefile.Open(address.Path)
	if info, err := os.Lstat(address.Path); err == nil && info.Mode().IsRegular() {
		_ = os.Remove(address.Path) // the picture is good either way
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the picture of the desktop's Screenshot portal: %w", err)
	}
	picture := frame.Premultiplied()
	var light byte
	for pixel := picture.Pix; len(pixel) >= 4; pixel = pixel[4:] {
		light = light | pixel[0] | pixel[1] | pixel[2]
		pixel[3] = 0xff
	}
	if light == 0 {
		return nil, errors.New("the desktop's Screenshot portal gave a black picture; check that its back end is the one for your desktop")
	}
	return picture, nil
}
