// Package assets owns Snapfall's icon and its shutter sound.
package assets

import (
	_ "embed" // for the icon
	"image"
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
