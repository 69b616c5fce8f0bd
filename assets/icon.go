// Package assets holds Snapfall's icons, its shutter sound and its translations.
package assets

import (
	"bytes"
	_ "embed" // for the icon
	"image"
	"image/png"
	"strings"

	"github.com/fyne-io/oksvg"
	"github.com/srwiley/rasterx"
)

// IconSVG is the application's icon.
//
//go:embed icon.svg
var IconSVG string

// Icon draws the icon size pixels wide and high.
func Icon(size int) *image.RGBA {
	out := image.NewRGBA(image.Rect(0, 0, size, size))
	icon, _ := oksvg.ReadIconStream(strings.NewReader(IconSVG)) // our own file, which a test draws
	icon.SetTarget(0, 0, float64(size), float64(size))
	icon.Draw(rasterx.NewDasher(size, size, rasterx.NewScannerGV(size, size, out, out.Rect)), 1)
	return out
}

// IconPNG returns the icon for a title bar and the taskbar.
func IconPNG() []byte {
	var file bytes.Buffer
	_ = png.Encode(&file, Icon(64)) // cannot fail in memory
	return file.Bytes()
}
