package annotate

import "image"

func newCutTool() *toolImpl {
	return &toolImpl{handler: &cutHandler{}, temporary: true}
}

// The variants of the tool that cuts.
const (
	horizontalStrip = iota
	verticalStrip
)

// cutHandler cuts a strip out of the picture and joins the rest. A drag does so at once.
// Enter first shows a strip, which the arrow keys move and resize, and then cuts it.
type cutHandler struct {
	// from and to are corners on the two edges of the strip.
	from, to image.Point
	// placed is set while the keyboard's strip shows.
	placed bool
}

var (
	_ activator  = (*cutHandler)(nil)
	_ editTarget = (*cutHandler)(nil)
	_ decorator  = (*cutHandler)(nil)
)

func (h *cutHandler) activate(*Editor) { h.placed = false }

// strip returns the part of the strip that lies in the picture.
func (h *cutHandler) strip(e *Editor) strip {
	s := strip{vertical: e.style.Variants[Cut] == verticalStrip}
	r := image.Rectangle{Min: clampPoint(h.from, e.doc.crop), Max: clampPoint(h.to, e.doc.crop)}.Canon()
	s.from = *s.across(&r.Min)
	s.to = *s.across(&r.Max)
	return s
}

// press cuts out the rows that a drag up or down passes, or the columns of one to the side.
func (h *cutHandler) press(e *Editor, c click) *drag {
	*h = cutHandler{from: c.at, to: c.at}
	return &drag{
		move: func(to image.Point, _ bool) {
			h.to = to
			e.style.Variants[Cut] = horizontalStrip
			if delta := to.Sub(c.at); abs(delta.X) > abs(delta.Y) {
				e.style.Variants[Cut] = verticalStrip
			}
		},
		release: func(bool) { h.cut(e) },
	}
}

func (h *cutHandler) confirm(e *Editor) {
	if h.placed {
		h.cut(e)
		return
	}
	centre := e.centreInPicture()
	half := e.doc.crop.Size().Div(16).Add(image.Pt(1, 1))
	*h = cutHandler{from: centre.Sub(half), to: centre.Add(half), placed: true}
}

// cut does nothing if the strip is empty, or is all of the picture.
func (h *cutHandler) cut(e *Editor) {
	h.placed = false
	s := h.strip(e)
	if s.from < s.to && !s.cover(e.doc.crop).Empty() {
		e.commitCanvas(e.doc.changed(s))
	}
}

func (*cutHandler) handles(*Editor) []image.Point { return nil }

func (h *cutHandler) nudge(e *Editor, by image.Point) {
	if !h.placed {
		selectionTarget{}.nudge(e, by)
		return
	}
	r := movedWithin(image.Rectangle{Min: h.from, Max: h.to}, by, e.doc.crop)
	h.from = r.Min
	h.to = r.Max
}

func (h *cutHandler) stretch(e *Editor, by image.Point) {
	to := clampPoint(h.to.Add(by), e.doc.crop)
	h.to = image.Pt(max(to.X, h.from.X+1), max(to.Y, h.from.Y+1))
}

func (h *cutHandler) remove(e *Editor) {
	if h.placed {
		h.cut(e)
	}
}

func (h *cutHandler) decorate(e *Editor, f *Frame) {
	if !h.placed && e.drag == nil {
		return
	}
	s := h.strip(e)
	area := e.doc.crop
	*s.across(&area.Min) = s.from
	*s.across(&area.Max) = s.to
	f.Strip = e.view.rectToView(area)
	f.Size = s.cover(e.doc.bounds()).Size()
}

// strip is the change that removes some rows, or some columns if it is vertical.
type strip struct {
	vertical bool
	from, to int
}

// across returns the coordinate of a point that the cut changes.
func (s strip) across(p *image.Point) *int {
	if s.vertical {
		return &p.X
	}
	return &p.Y
}

func (s strip) point(p image.Point) image.Point {
	v := s.across(&p)
	*v -= clamp(*v, s.from, s.to) - s.from
	return p
}

func (s strip) cover(area image.Rectangle) image.Rectangle { return mapRect(s, area) }

// source includes the strip only if the area spans the seam.
func (s strip) source(area image.Rectangle) image.Rectangle {
	if area.Empty() {
		return image.Rectangle{}
	}
	if low := s.across(&area.Min); *low >= s.from {
		*low += s.to - s.from
	}
	if high := s.across(&area.Max); *high > s.from {
		*high += s.to - s.from
	}
	return area
}

func (strip) growth() float64 { return 1 }

func (s strip) pixels(from *image.NRGBA) *image.NRGBA {
	to := image.NewNRGBA(s.cover(from.Rect))
	copyPixels(to, from)
	beyond := from.Rect
	*s.across(&beyond.Min) = max(s.to, *s.across(&beyond.Min))
	if !beyond.Empty() {
		copyPixels(to, movedPicture(partOf(from, beyond), s.point(beyond.Min)))
	}
	return to
}
