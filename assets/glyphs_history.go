package assets

import (
	"image"
	"image/color"

	"github.com/fyne-io/oksvg"
	"github.com/srwiley/rasterx"
)

// The glyphs for recordings that have been saved.
const (
	GlyphPlay Glyph = "M7.5 5.9q0-1.6 1.4-.8l9.7 6.1q1.3.8 0 1.6l-9.7 6.1q-1.4.8-1.4-.8z"
	GlyphFilm Glyph = "M6 4.5h12q2.5 0 2.5 2.5v10q0 2.5-2.5 2.5H6q-2.5 0-2.5-2.5V7Q3.5 4.5 6 4.5z" +
		"M8 4.5v15M16 4.5v15M3.5 9.5H8M3.5 14.5H8M16 9.5h4.5M16 14.5h4.5"
)

// Fill is Draw with the inside of the outline in place of the outline.
func (g Glyph) Fill(size int, colour color.Color) *image.RGBA {
	const grid = 24
	out := image.NewRGBA(image.Rect(0, 0, size, size))
	var path oksvg.PathCursor
	if size < 1 || path.CompilePath(string(g)) != nil {
		return out
	}
	scale := float64(size) / grid
	filler := rasterx.NewFiller(size, size, rasterx.NewScannerGV(size, size, out, out.Rect))
	filler.SetColor(colour)
	path.AddTo(&rasterx.MatrixAdder{Adder: filler, M: rasterx.Identity.Scale(scale, scale)})
	filler.Draw()
	return out
}
