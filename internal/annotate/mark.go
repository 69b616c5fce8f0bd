package annotate

import (
	"image"
	"image/color"
	"slices"

	"snapfall/internal/annotate/typeface"
)

// mark is something drawn on the picture. Moving it changes only at, so its
// form is not rasterised again.
type mark struct {
	at image.Point
	*form
}

// form is what a mark looks like. It does not change once it is in a document.
type form struct {
	tool  Tool
	color color.NRGBA
	width int
	// points are corners of pixels, counted from the mark's place.
	points []image.Point
	text   string
	number int

	fonts *typeface.Fonts
	drawn *figure
}

// figure is a form as pixels.
type figure struct {
	// dye filters what lies below, before the coats cover it. It reaches no further than they do.
	dye   coat
	coats []coat
	// emoji lie over the coats.
	emoji []*image.NRGBA
	// body can be grabbed, as well as what is painted.
	body   image.Rectangle
	bounds image.Rectangle
}

func (f *form) figure() *figure {
	if f.drawn == nil {
		drawn := f.tool.shape().draw(f)
		drawn.bounds = drawn.body
		for _, coat := range drawn.coats {
			drawn.bounds = drawn.bounds.Union(coat.bounds())
		}
		for _, emoji := range drawn.emoji {
			drawn.bounds = drawn.bounds.Union(emoji.Rect)
		}
		f.drawn = &drawn
	}
	return f.drawn
}

func (m mark) changed(edit func(*form)) mark {
	next := *m.form
	next.points = slices.Clone(next.points)
	next.drawn = nil
	edit(&next)
	return mark{m.at, &next}
}

// pulled returns the mark with one of its handles at a point of the picture.
func (m mark) pulled(handle int, to image.Point, constrain bool) mark {
	next := m.changed(func(f *form) { f.tool.shape().pull(f, handle, to.Sub(m.at), constrain) })
	if next.width == m.width && slices.Equal(next.points, m.points) {
		return m
	}
	return next
}

func (m mark) handles() []image.Point {
	handles := slices.Clone(m.tool.shape().handles(m.form))
	for i := range handles {
		handles[i] = handles[i].Add(m.at)
	}
	return handles
}

func (m mark) bounds() image.Rectangle { return m.figure().bounds.Add(m.at) }

func (m mark) touches(p image.Point, reach int) bool {
	near := image.Rect(0, 0, 1, 1).Add(p.Sub(m.at)).Inset(-reach)
	return m.figure().body.Overlaps(near) || slices.ContainsFunc(m.figure().coats, func(c coat) bool { return c.touches(near) })
}

// contrasting returns white or near-black, whichever reads better against c.
func contrasting(c color.NRGBA) color.NRGBA {
	if 299*int(c.R)+587*int(c.G)+114*int(c.B) > 165_000 {
		return color.NRGBA{R: 0x20, G: 0x21, B: 0x24, A: 0xff}
	}
	return color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
}
