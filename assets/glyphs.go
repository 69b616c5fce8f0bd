package assets

import (
	"image"
	"image/color"

	"github.com/fyne-io/oksvg"
	"github.com/srwiley/rasterx"
	"golang.org/x/image/math/fixed"
)

// Glyph is a line icon: SVG path data on a grid of 24 by 24, to be stroked with a round pen.
type Glyph string

// The glyphs that several windows share.
const (
	GlyphApps    Glyph = "M4.5 4.5h6v6h-6zM13.5 4.5h6v6h-6zM4.5 13.5h6v6h-6zM13.5 13.5h6v6h-6z"
	GlyphCheck   Glyph = "M5 12.5l4.7 4.7L19 7.5"
	GlyphClose   Glyph = "M6.5 6.5l11 11M17.5 6.5l-11 11"
	GlyphCode    Glyph = "M4 4h6v6H4zM14 4h6v6h-6zM4 14h6v6H4zM14 14h2.5v3H20M14 20h1.5M20 20v.1M20 14v.1"
	GlyphCommand Glyph = "M5.5 4.5h13q2.5 0 2.5 2.5v10q0 2.5-2.5 2.5h-13Q3 19.5 3 17V7q0-2.5 2.5-2.5z" +
		"M7 9.5l3 2.5-3 2.5M13 15h4"
	GlyphCopy Glyph = "M11 8.5h6.5Q20 8.5 20 11v7q0 2.5-2.5 2.5H11q-2.5 0-2.5-2.5v-7q0-2.5 2.5-2.5z" +
		"M4.5 15V7q0-2.5 2.5-2.5h8"
	GlyphDelete Glyph = "M4.5 7h15M9.5 7V4.2h5V7M6.5 7l.8 11.2q.1 1.8 1.9 1.8h5.6q1.8 0 1.9-1.8L17.5 7M10.3 11v5" +
		"M13.7 11v5"
	GlyphEdit   Glyph = "M4 20l1-4.5L15.6 4.9q1.4-1.4 2.8 0l.7.7q1.4 1.4 0 2.8L8.5 19zM13.8 6.8l3.4 3.4"
	GlyphFolder Glyph = "M3 7q0-2 2-2h4.2l2.3 2.5H19q2 0 2 2V17q0 2-2 2H5q-2 0-2-2z"
	GlyphMail   Glyph = "M5 5.5h14q2 0 2 2v9q0 2-2 2H5q-2 0-2-2v-9q0-2 2-2zM3.8 7l8.2 6 8.2-6"
	GlyphMore   Glyph = "M5 12a.8 .8 0 1 0 1.6 0a.8 .8 0 1 0-1.6 0zM11.2 12a.8 .8 0 1 0 1.6 0a.8 .8 0 1 0-1.6 0z" +
		"M17.4 12a.8 .8 0 1 0 1.6 0a.8 .8 0 1 0-1.6 0z"
	GlyphOpen    Glyph = "M10.5 5H7Q4.5 5 4.5 7.5V17q0 2.5 2.5 2.5h9.5Q19 19.5 19 17v-3.5M14.5 4H20v5.5M20 4l-8.5 8.5"
	GlyphPath    Glyph = "M7.5 5H4.5v14h3M16.5 5h3v14h-3M14 8l-4 8"
	GlyphPicture Glyph = "M6 4.5h12q2.5 0 2.5 2.5v10q0 2.5-2.5 2.5H6q-2.5 0-2.5-2.5V7Q3.5 4.5 6 4.5z" +
		"M4 16.5l5-5 4.5 4.5 2.5-2.5 4 4M15.5 9v.1"
	GlyphPin    Glyph = "M8 4h8M9.5 4v5.5L6.5 14h11l-3-4.5V4M12 14v6.5"
	GlyphRegion Glyph = "M4 8V6q0-2 2-2h2M11 4h2M16 4h2q2 0 2 2v2M4 11v2M20 11v1M4 16v2q0 2 2 2h2M11 20h1" +
		"M18 15v6M15 18h6"
	GlyphScreen   Glyph = "M5 4.5h14q2 0 2 2v8q0 2-2 2H5q-2 0-2-2v-8q0-2 2-2zM12 16.5V20M8 20h8"
	GlyphWindow   Glyph = "M5.5 4.5h13q2 0 2 2v11q0 2-2 2h-13q-2 0-2-2v-11q0-2 2-2zM3.5 9h17"
	GlyphSave     Glyph = "M12 4v11M7.5 10.7l4.5 4.5 4.5-4.5M4.5 16v1.5Q4.5 20 7 20h10q2.5 0 2.5-2.5V16"
	GlyphSearch   Glyph = "M4.5 10.5a6 6 0 1 0 12 0a6 6 0 1 0-12 0zM15 15l5 5"
	GlyphSettings Glyph = "M4 7.5h8.5M17.5 7.5H20M4 16.5h2.5M11.5 16.5H20" +
		"M12.5 7.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0zM6.5 16.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0z"
	GlyphShare Glyph = "M3.5 12a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0zM15 6a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0z" +
		"M15 18a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0zM8.3 10.8l6.9-3.6M8.3 13.2l6.9 3.6"
	GlyphText Glyph = "M3.5 8V6q0-2.5 2.5-2.5h2M16 3.5h2q2.5 0 2.5 2.5v2M20.5 16v2q0 2.5-2.5 2.5h-2" +
		"M8 20.5H6q-2.5 0-2.5-2.5v-2M8.5 8.7h7M12 8.7V16"
	GlyphUndo Glyph = "M8.5 5L4.5 9l4 4M4.5 9H14a5 5 0 0 1 0 10H8.5"
)

// Draw returns the glyph in a colour, size pixels wide and high.
func (g Glyph) Draw(size int, colour color.Color) *image.RGBA {
	const (
		grid = 24
		pen  = 1.9
	)
	out := image.NewRGBA(image.Rect(0, 0, size, size))
	var path oksvg.PathCursor
	if size < 1 || path.CompilePath(string(g)) != nil {
		return out
	}
	scale := float64(size) / grid
	stroker := rasterx.NewStroker(size, size, rasterx.NewScannerGV(size, size, out, out.Rect))
	width := fixed.Int26_6(pen * scale * 64)
	stroker.SetStroke(width, 4*64, rasterx.RoundCap, rasterx.RoundCap, rasterx.RoundGap, rasterx.Round)
	stroker.SetColor(colour)
	path.AddTo(&rasterx.MatrixAdder{Adder: stroker, M: rasterx.Identity.Scale(scale, scale)})
	stroker.Draw()
	return out
}
