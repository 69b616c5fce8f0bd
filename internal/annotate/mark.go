package annotate

import (
	"image"
	"image/color"
	"slices"

	"snapfall/internal/annotate/typeface"
)

// mark is something drawn on the picture. Moving it changes only at, so its
// markSpec is not rasterised again.
type mark struct {
	at image.Point
	*markSpec
}

// markSpec is what a mark looks like. It does not change once it is in a document.
type markSpec struct {
	tool  Tool
	color color.NRGBA
	width int
	// points are corners of pixels, counted from the mark's place.
	points []image.Point
	text   string
	number int

	fonts *typeface.Fonts
	drawn *rendering
}

// rendering is a form as pixels.
type rendering struct {
	// multiplyLayer filters what lies below, before the coats cover it. It reaches no further than they do.
	multiplyLayer paintLayer
	layers        []paintLayer
	// emoji lie over the coats.
	emoji []*image.NRGBA
	// body can be grabbed, as well as what is painted.
	body   image.Rectangle
	bounds image.Rectangle
}

func (f *markSpec) rendered() *rendering {
	if f.drawn == nil {
		drawn := f.tool.shape().draw(f)
		drawn.bounds = drawn.body
		for _, layer := range drawn.layers {
			drawn.bounds = drawn.bounds.Union(layer.bounds())
		}
		for _, emoji := range drawn.emoji {
			drawn.bounds = drawn.bounds.Union(emoji.Rect)
		}
		f.drawn = &drawn
	}
	return f.drawn
}

func (m mark) edited(edit func(*markSpec)) mark {
	next := *m.markSpec
	next.points = slices.Clone(next.points)
	next.drawn = nil
	edit(&next)
	return mark{m.at, &next}
}

// withHandleAt returns the mark with one of its handles at a point of the picture.
func (m mark) withHandleAt(handle int, to image.Point, constrain bool) mark {
	next := m.edited(func(f *markSpec) { f.tool.shape().moveHandle(f, handle, to.Sub(m.at), constrain) })
	if next.width == m.width && slices.Equal(next.points, m.points) {
		return m
	}
	return next
}

func (m mark) handles() []image.Point {
	handles := slices.Clone(m.tool.shape().handles(m.markSpec))
	for i := range handles {
		handles[i] = handles[i].Add(m.at)
	}
	return handles
}

func (m mark) bounds() image.Rectangle { return m.rendered().bounds.Add(m.at) }

func (m mark) touches(p image.Point, reach int) bool {
	near := image.Rect(0, 0, 1, 1).Add(p.Sub(m.at)).Inset(-reach)
	return m.rendered().body.Overlaps(near) || slices.ContainsFunc(m.rendered().layers, func(c paintLayer) bool { return c.touches(near) })
}

// contrastColor returns white or near-black, whichever reads better against c.
func contrastColor(c color.NRGBA) color.NRGBA {
	if 299*int(c.R)+587*int(c.G)+114*int(c.B) > 165_000 {
		return color.NRGBA{R: 0x20, G: 0x21, B: 0x24, A: 0xff}
	}
	return color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
}
