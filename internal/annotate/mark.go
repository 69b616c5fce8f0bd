package annotate

import (
	"image"
	"image/color"
	"slices"

	"snapfall/internal/annotate/typeface"
)

// mark is something drawn on the picture. Moving it changes only at, so it is not rasterised again.
type mark struct {
	at image.Point
	*markSpec
}

// markSpec describes a mark apart from its position. It is immutable once it is in a document; see mark.edited.
type markSpec struct {
	tool  *toolImpl
	color color.NRGBA
	width int
	// variant is an index into the tool's variants.
	variant int
	// points are corners of pixels, relative to the mark's position.
	points []image.Point
	// tip is relative to the position too. Only a pointed shape has one.
	tip     image.Point
	picture *image.NRGBA
	text    string
	number  int
	// placedAt orders the moves of added pictures and redactions.
	// carrier is the picture that has taken a redaction along.
	placedAt int
	carrier  *image.NRGBA
	// turns counts the clockwise quarter turns that an added picture has made, from 0 to 3.
	turns int

	fonts *typeface.Fonts
	// cache is nil until rendered is called.
	cache *rendering
}

// rendering is a rasterised markSpec. Its parts are painted in the order of the fields.
type rendering struct {
	// multiplyLayer darkens what lies below. It must not reach beyond the layers.
	multiplyLayer paintLayer
	layers        []paintLayer
	emoji         []*image.NRGBA
	// opening is where the picture shows in a spotlight or a magnifier.
	opening coverageMask
	// body is an area that can be grabbed even where nothing is painted.
	body image.Rectangle
	// bounds is filled in by markSpec.rendered.
	bounds image.Rectangle
}

// solid returns a rendering in one colour.
func solid(c color.NRGBA, mask coverageMask) rendering {
	return rendering{layers: []paintLayer{{c, mask}}}
}

func (spec *markSpec) rendered() *rendering {
	if spec.cache != nil {
		return spec.cache
	}
	r := spec.tool.shape.draw(spec)
	r.bounds = r.body
	for _, layer := range r.layers {
		r.bounds = r.bounds.Union(layer.bounds())
	}
	for _, emoji := range r.emoji {
		r.bounds = r.bounds.Union(emoji.Rect)
	}
	spec.cache = &r
	return spec.cache
}

// edited returns a mark with a changed copy of the spec.
func (m mark) edited(edit func(*markSpec)) mark {
	spec := *m.markSpec
	spec.points = slices.Clone(spec.points)
	spec.cache = nil
	edit(&spec)
	return mark{m.at, &spec}
}

func (m mark) movedBy(delta image.Point) mark { return mark{m.at.Add(delta), m.markSpec} }

// extended returns the mark as it is when the drag that creates it has reached an offset from its position.
func (m mark) extended(offset image.Point, constrain bool) mark {
	return m.edited(func(spec *markSpec) { m.tool.shape.extend(spec, offset, constrain) })
}

// withHandleAt returns the mark with one of its handles at a point of the picture.
func (m mark) withHandleAt(handle int, to image.Point, constrain bool) mark {
	resized := m.edited(func(spec *markSpec) {
		switch {
		case !m.hasTip():
			m.tool.shape.moveHandle(spec, handle, to.Sub(m.at), constrain)
		case handle == tipHandle:
			spec.tip = to.Sub(m.at)
		default:
			m.tool.shape.moveHandle(spec, handle-1, to.Sub(m.at), constrain)
		}
	})
	if resized.width == m.width && resized.tip == m.tip && slices.Equal(resized.points, m.points) {
		return m
	}
	return resized
}

// handles returns the mark's handles in the picture's coordinates.
func (m mark) handles() []image.Point {
	handles := m.ownHandles()
	for i := range handles {
		handles[i] = handles[i].Add(m.at)
	}
	return handles
}

func (m mark) bounds() image.Rectangle { return m.rendered().bounds.Add(m.at) }

// touches reports whether the mark's body or paint lies within tolerance of p.
func (m mark) touches(p image.Point, tolerance int) bool {
	near := pixelAt(p.Sub(m.at)).Inset(-tolerance)
	r := m.rendered()
	if r.body.Overlaps(near) {
		return true
	}
	return slices.ContainsFunc(r.layers, func(layer paintLayer) bool { return layer.touches(near) })
}

// paint draws the part of the mark that dst covers.
func (m mark) paint(dst *image.NRGBA) {
	r := m.rendered()
	r.multiplyLayer.paint(dst, m.at, multiply)
	for _, layer := range r.layers {
		layer.paint(dst, m.at, blend)
	}
	for _, emoji := range r.emoji {
		blendPicture(dst, emoji, m.at)
	}
}
