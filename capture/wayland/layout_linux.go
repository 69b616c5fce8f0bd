package wayland

import (
	"cmp"
	"image"
	"slices"

	"snapfall/capture"
	wire "snapfall/internal/system/wayland"
)

// monitor is an output, with its place on the desktop.
type monitor struct {
	wire.Output
	bounds image.Rectangle
}

// layout is the monitors from left to right.
type layout []monitor

// arrange enlarges the compositor's layout by the scale of its densest output, so that no display loses a pixel.
func arrange(outputs []wire.Output) layout {
	var densest capture.Zoom
	l := make(layout, len(outputs))
	for i, o := range outputs {
		l[i].Output = o
		densest = max(densest, capture.ZoomBetween(o.Pixels, o.Logical.Size()))
	}
	for i, m := range l {
		l[i].bounds = densest.FineArea(m.Logical)
		if near(l[i].bounds.Size(), m.Pixels, densest) {
			l[i].bounds.Max = l[i].bounds.Min.Add(m.Pixels)
		}
	}
	l.separate(image.Pt(0, 1))
	l.separate(image.Pt(1, 0))
	return l
}

// near reports whether two sizes differ by no more than the rounding of a logical size explains.
func near(a, b image.Point, zoom capture.Zoom) bool {
	d := a.Sub(b)
	return capture.Zoom(max(d.X, -d.X, d.Y, -d.Y)) <= zoom+1
}

// separate sorts the monitors along an axis, and moves apart those that rounding has made overlap.
func (l layout) separate(axis image.Point) {
	along := func(p image.Point) int { return p.X*axis.X + p.Y*axis.Y }
	slices.SortStableFunc(l, func(a, b monitor) int { return cmp.Compare(along(a.Logical.Min), along(b.Logical.Min)) })
	for i := range l {
		m := &l[i]
		for _, before := range l[:i] {
			isApartLogically := along(before.Logical.Max) <= along(m.Logical.Min)
			if isApartLogically && before.bounds.Overlaps(m.bounds) {
				overlap := along(before.bounds.Max.Sub(m.bounds.Min))
				m.bounds = m.bounds.Add(axis.Mul(overlap))
			}
		}
	}
}

// displays describes the monitors. Wayland has no primary one, so the first is marked as that.
func (l layout) displays() capture.Displays {
	displays := make(capture.Displays, len(l))
	for i, m := range l {
		scale := capture.ZoomBetween(m.Pixels, m.Logical.Size())
		displays[i] = capture.Display{
			Name:    m.Name,
			Bounds:  m.bounds,
			Primary: i == 0,
			Scale:   float64(scale),
		}
		if m.Pixels != m.bounds.Size() {
			displays[i].Pixels = m.Pixels
		}
	}
	return displays
}

// showing returns the monitors that show part of an area. If one has exactly its bounds, it returns only that one,
// even where others overlap it.
func (l layout) showing(area image.Rectangle) layout {
	if i := slices.IndexFunc(l, func(m monitor) bool { return m.bounds == area }); i >= 0 {
		return l[i : i+1]
	}
	return slices.DeleteFunc(slices.Clone(l), func(m monitor) bool { return !m.bounds.Overlaps(area) })
}

// centre returns the middle of the first monitor.
func (l layout) centre() image.Point { return l[0].bounds.Min.Add(l[0].bounds.Max).Div(2) }

// logical returns the bounds of all monitors in the compositor's coordinates.
func (l layout) logical() (all image.Rectangle) {
	for _, m := range l {
		all = all.Union(m.Logical)
	}
	return all
}

// assemble makes the picture of an area from an upright picture of each monitor.
func (l layout) assemble(area image.Rectangle, pictures []*image.RGBA) capture.Frame {
	if len(l) == 1 && l[0].bounds == area && pictures[0].Rect.Size() == area.Size() {
		pictures[0].Rect = area
		return capture.Opaque(pictures[0])
	}
	out := image.NewRGBA(area)
	for i, m := range l {
		capture.Stretch(out, m.bounds, pictures[i])
	}
	frame := capture.Opaque(out)
	frame.BlankOutside(l.displays())
	return frame
}
