package typeface

import (
	"image"
	"math"

	"github.com/go-text/typesetting/font/opentype"
	"github.com/golang/freetype/raster"
	"golang.org/x/image/math/fixed"
)

// Mask returns how much of each pixel the line covers, in the coordinates of its block.
func (l Line) Mask() *image.Alpha {
	var bounds image.Rectangle
	for _, g := range l.glyphs {
		bounds = bounds.Union(g.bounds(l.baseline))
	}
	mask := image.NewAlpha(bounds)
	filler := raster.NewRasterizer(0, 0)
	filler.UseNonZeroWinding = true
	for _, g := range l.glyphs {
		if box := g.bounds(l.baseline); !box.Empty() {
			filler.SetBounds(box.Dx(), box.Dy())
			filler.Dx = box.Min.X
			filler.Dy = box.Min.Y
			g.trace(filler, l.baseline, box.Min)
			filler.Rasterize(raster.NewAlphaOverPainter(mask))
		}
	}
	return mask
}

func (g glyph) place(p opentype.SegmentPoint, baseline float64) (x, y float64) {
	return g.x + float64(p.X)*g.scale, baseline + g.y - float64(p.Y)*g.scale
}

// bounds is empty for a glyph that is too large to be meant.
func (g glyph) bounds(baseline float64) (box image.Rectangle) {
	for _, segment := range g.outline.Segments {
		for _, p := range segment.ArgsSlice() {
			if !(math.Hypot(float64(p.X), float64(p.Y))*g.scale <= g.limit) {
				return image.Rectangle{}
			}
			x, y := g.place(p, baseline)
			corner := image.Pt(int(math.Floor(x)), int(math.Floor(y)))
			box = box.Union(image.Rectangle{Min: corner, Max: corner.Add(image.Pt(1, 1))})
		}
	}
	return box
}

func (g glyph) trace(filler *raster.Rasterizer, baseline float64, origin image.Point) {
	var start fixed.Point26_6
	filler.Start(start)
	for _, segment := range g.outline.Segments {
		var at [3]fixed.Point26_6
		for i, p := range segment.ArgsSlice() {
			x, y := g.place(p, baseline)
			at[i] = fixed.Point26_6{X: fixed.Int26_6((x - float64(origin.X)) * 64), Y: fixed.Int26_6((y - float64(origin.Y)) * 64)}
		}
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			filler.Add1(start) // freetype does not close a contour by itself
			start = at[0]
			filler.Start(start)
		case opentype.SegmentOpLineTo:
			filler.Add1(at[0])
		case opentype.SegmentOpQuadTo:
			filler.Add2(at[0], at[1])
		case opentype.SegmentOpCubeTo:
			filler.Add3(at[0], at[1], at[2])
		}
	}
	filler.Add1(start)
}
