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
	rasterizer := raster.NewRasterizer(0, 0)
	rasterizer.UseNonZeroWinding = true
	for _, g := range l.glyphs {
		if box := g.bounds(l.baseline); !box.Empty() {
			rasterizer.SetBounds(box.Dx(), box.Dy())
			rasterizer.Dx = box.Min.X
			rasterizer.Dy = box.Min.Y
			g.trace(rasterizer, l.baseline, box.Min)
			rasterizer.Rasterize(raster.NewAlphaOverPainter(mask))
		}
	}
	return mask
}

func (g glyph) place(p opentype.SegmentPoint, baseline float64) (x, y float64) {
	return g.x + float64(p.X)*g.scale, baseline + g.y - float64(p.Y)*g.scale
}

// bounds is empty for a glyph that exceeds its limit, as one of a damaged font may.
func (g glyph) bounds(baseline float64) (box image.Rectangle) {
	for _, segment := range g.outline.Segments {
		for _, p := range segment.ArgsSlice() {
			distance := math.Hypot(float64(p.X), float64(p.Y)) * g.scale
			if distance > g.limit || math.IsNaN(distance) {
				return image.Rectangle{}
			}
			x, y := g.place(p, baseline)
			corner := image.Pt(int(math.Floor(x)), int(math.Floor(y)))
			box = box.Union(image.Rectangle{Min: corner, Max: corner.Add(image.Pt(1, 1))})
		}
	}
	return box
}

// trace adds the glyph's outline to a rasterizer whose top left corner is at origin.
func (g glyph) trace(rasterizer *raster.Rasterizer, baseline float64, origin image.Point) {
	var start fixed.Point26_6
	rasterizer.Start(start)
	for _, segment := range g.outline.Segments {
		var at [3]fixed.Point26_6
		for i, p := range segment.ArgsSlice() {
			x, y := g.place(p, baseline)
			at[i].X = fixed.Int26_6((x - float64(origin.X)) * 64)
			at[i].Y = fixed.Int26_6((y - float64(origin.Y)) * 64)
		}
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			rasterizer.Add1(start) // freetype does not close a contour by itself
			start = at[0]
			rasterizer.Start(start)
		case opentype.SegmentOpLineTo:
			rasterizer.Add1(at[0])
		case opentype.SegmentOpQuadTo:
			rasterizer.Add2(at[0], at[1])
		case opentype.SegmentOpCubeTo:
			rasterizer.Add3(at[0], at[1], at[2])
		}
	}
	rasterizer.Add1(start)
}
