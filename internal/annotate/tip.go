package annotate

import (
	"image"
	"slices"
)

// pointed is a shape that can have a tip: a point that moves apart from the rest, by a handle of its own.
type pointed interface {
	// hasTip reports whether the mark's variant shows the tip.
	hasTip(spec *markSpec) bool
	// placeTip gives a new mark's tip its place. Room is the extent of the result, relative to the mark.
	placeTip(spec *markSpec, room image.Rectangle)
	// tipArea returns where a drag moves the tip and not the whole mark. It may be empty.
	tipArea(spec *markSpec) image.Rectangle
}

// tipHandle is the index of the tip among a mark's handles, if it has one.
const tipHandle = 0

func (m mark) hasTip() bool {
	shape, ok := m.tool.shape.(pointed)
	return ok && shape.hasTip(m.markSpec)
}

// grabsTipAt reports whether a drag from p moves the tip alone.
func (m mark) grabsTipAt(p image.Point) bool {
	shape, ok := m.tool.shape.(pointed)
	return ok && shape.hasTip(m.markSpec) && p.Sub(m.at).In(shape.tipArea(m.markSpec))
}

// withTipPlaced returns a new mark with its tip where its shape wants it inside some bounds.
func (m mark) withTipPlaced(bounds image.Rectangle) mark {
	shape, ok := m.tool.shape.(pointed)
	if !ok {
		return m
	}
	return m.edited(func(spec *markSpec) { shape.placeTip(spec, bounds.Sub(m.at)) })
}

// ownHandles returns the mark's handles, relative to its position.
func (m mark) ownHandles() []image.Point {
	handles := slices.Clone(m.tool.shape.handles(m.markSpec))
	if m.hasTip() {
		return slices.Insert(handles, tipHandle, m.tip)
	}
	return handles
}

// SelectionHasTip reports whether the selected mark is a text with a pointer, or a magnifier with a callout.
func (e *Editor) SelectionHasTip() bool { return e.selected != none && e.selectedMark().hasTip() }

// MoveTip moves that pointer or callout by pixels of the picture.
func (e *Editor) MoveTip(by image.Point) {
	e.Finish()
	if !e.SelectionHasTip() {
		return
	}
	m := e.selectedMark()
	e.replaceSelected(m.withHandleAt(tipHandle, clampPoint(m.at.Add(m.tip).Add(by), e.doc.bounds()), false))
	e.history.record(e.doc, nudgeGroup)
}
