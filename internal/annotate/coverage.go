package annotate

import (
	"image"
	"image/color"
	"sort"
)

// coverageMask says how much of each pixel a shape covers, as runs from top to
// bottom. Painting one costs what it covers and not what it encloses, which is
// why marks that lie near a dragged one add little to the drag.
type coverageMask []run

type run struct {
	from, to, y int32
	coverage    uint8
}

func (s coverageMask) appendRun(from, to, y int, coverage uint8) coverageMask {
	if coverage == 0 {
		return s
	}
	return append(s, run{int32(from), int32(to), int32(y), coverage})
}

// appendRow adds a row of covers that starts at x.
func (s coverageMask) appendRow(coverages []byte, x, y int) coverageMask {
	for start, end := 0, 0; start < len(coverages); start = end {
		for end < len(coverages) && coverages[end] == coverages[start] {
			end++
		}
		s = s.appendRun(x+start, x+end, y, coverages[start])
	}
	return s
}

func coverageOf(mask *image.Alpha) (s coverageMask) {
	for y := range mask.Rect.Dy() {
		s = s.appendRow(mask.Pix[y*mask.Stride:][:mask.Rect.Dx()], mask.Rect.Min.X, mask.Rect.Min.Y+y)
	}
	return s
}

func (s coverageMask) bounds() (bounds image.Rectangle) {
	for _, r := range s {
		bounds = bounds.Union(image.Rect(int(r.from), int(r.y), int(r.to), int(r.y)+1))
	}
	return bounds
}

// rows returns the runs at the height of an area.
func (s coverageMask) rows(area image.Rectangle) coverageMask {
	first := func(y int) int { return sort.Search(len(s), func(i int) bool { return int(s[i].y) >= y }) }
	return s[first(area.Min.Y):first(area.Max.Y)]
}

func (s coverageMask) touches(area image.Rectangle) bool {
	for _, r := range s.rows(area) {
		if int(r.from) < area.Max.X && int(r.to) > area.Min.X {
			return true
		}
	}
	return false
}

// paintLayer is one colour through one stencil.
type paintLayer struct {
	color color.NRGBA
	coverageMask
}

func (c paintLayer) paint(dst *image.NRGBA, at image.Point, apply func(pixels []byte, ink color.NRGBA)) {
	area := dst.Rect.Sub(at)
	for _, r := range c.rows(area) {
		if from, to := max(int(r.from), area.Min.X), min(int(r.to), area.Max.X); from < to {
			ink := c.color
			ink.A = uint8((int(ink.A)*int(r.coverage) + 127) / 255)
			apply(row(dst, from+at.X, to+at.X, int(r.y)+at.Y), ink)
		}
	}
}

// multiply darkens pixels as coloured glass does.
func multiply(pixels []byte, ink color.NRGBA) {
	for channel, level := range [...]uint8{ink.R, ink.G, ink.B} {
		passed := 255*255 - uint32(255-level)*uint32(ink.A)
		for i := channel; i < len(pixels); i += 4 {
			pixels[i] = byte((uint32(pixels[i])*passed + 255*255/2) / (255 * 255))
		}
	}
}

// blendPicture lays a picture, moved by at, over dst.
func blendPicture(dst, picture *image.NRGBA, at image.Point) {
	area := dst.Rect.Intersect(picture.Rect.Add(at))
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			blend(row(dst, x, x+1, y), picture.NRGBAAt(x-at.X, y-at.Y))
		}
	}
}

// blend lays ink over pixels. Opaque ink does not read them.
func blend(pixels []byte, ink color.NRGBA) {
	alpha := uint32(ink.A)
	r := uint32(ink.R) * alpha
	g := uint32(ink.G) * alpha
	b := uint32(ink.B) * alpha
	rest := 255 - alpha
	for ; alpha > 0 && len(pixels) >= 4; pixels = pixels[4:] {
		switch p := (*[4]byte)(pixels); {
		case rest == 0:
			*p = [4]byte{ink.R, ink.G, ink.B, 0xff}
		case p[3] == 0xff:
			p[0], p[1], p[2] = byte((r+uint32(p[0])*rest+127)/255), byte((g+uint32(p[1])*rest+127)/255), byte((b+uint32(p[2])*rest+127)/255)
		default:
			kept := uint32(p[3]) * rest
			total := alpha*255 + kept
			mix := func(top uint32, under byte) byte { return byte((top*255 + uint32(under)*kept + total/2) / total) }
			*p = [4]byte{mix(r, p[0]), mix(g, p[1]), mix(b, p[2]), byte((total + 127) / 255)}
		}
	}
}
