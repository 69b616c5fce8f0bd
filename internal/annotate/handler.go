package annotate

import "image"

// toolImpl is how a tool behaves. The editor consults these fields, and never asks which tool it has.
// A plain drawing tool sets only handler and shape.
type toolImpl struct {
	id           Tool
	variants     []Variant
	worksInPlace bool
	handler      handler
	// shape is nil for a tool that leaves no mark.
	shape shape
	layer layer

	// grabs says which existing marks a press takes hold of.
	grabs grabRule
	// temporary is set if Escape returns to the previous tool.
	temporary bool
	// keepsSelection is set if choosing the tool leaves the selected mark selected.
	keepsSelection bool
	// showsWholePicture is set if the view ignores the crop and the backdrop while the tool is active.
	showsWholePicture bool
	// colorsPreviousTool is set if a change of colour is meant for the previous tool.
	colorsPreviousTool bool

	// usesMarkerColor is set if its marks take Style.Marker instead of Style.Ink.
	usesMarkerColor bool
	// ignoresStyle is set if colour and width do not apply to its marks.
	ignoresStyle bool
	// sizedByWidth is set if the keyboard resizes its marks by changing their width.
	sizedByWidth bool
	// widthAtZero is the size of its marks at a width of zero, in steps of width.
	widthAtZero float64
	// fills is set if its marks have the variant filledShape.
	fills bool
	// numbered is set if its marks are numbered from 1, in the order of the document.
	numbered bool
	// holdsText is set if its marks can be opened for typing.
	holdsText bool
	// redacts is set if its marks are reported by Editor.Hidden.
	redacts bool
}

// layer says what a tool's marks lie over, whenever they are made.
type layer int

// The layers, from the bottom up. That of most tools is the zero value.
const (
	pictureLayer layer = iota - 2
	spotlightLayer
	drawingLayer
)

// grabRule says which marks a press takes hold of. Over any other mark, a drawing tool draws.
type grabRule int

const (
	// grabOwnSelected takes the selected mark, if this tool made it.
	grabOwnSelected grabRule = iota
	// grabOwn takes any mark that this tool made.
	grabOwn
	grabAny
	grabNothing
)

// handler takes a tool's input. It may also be an activator, a decorator or an editTarget.
type handler interface {
	// press handles the button going down. The drag that it returns gets the moves and the release, and may be nil.
	press(e *Editor, c click) *drag
	// confirm handles Enter, which does without a pointer what a click or a drag does.
	confirm(e *Editor)
}

// click is a press of the pointer's button.
type click struct {
	// at is in the picture's coordinates.
	at image.Point
	// double is set for the second press of a double click, or a later one.
	double bool
}

// drag follows the pointer while its button is held. A handler sets its first fields, and the editor the rest.
type drag struct {
	// move gets a point of the picture. It is not called until the pointer has moved further than a click may.
	move func(to image.Point, constrain bool)
	// release may be nil.
	release func(moved bool)

	// leavesCanvas is set if move also gets points outside the result.
	leavesCanvas bool

	// start is in the view's pixels.
	start image.Point
	moved bool
	// constrained is set while Shift is held.
	constrained bool
}

// activator is a handler that has something to prepare when its tool is chosen.
type activator interface {
	activate(e *Editor)
}

// decorator is a handler that changes what is shown over the picture while its tool is active.
type decorator interface {
	decorate(e *Editor, f *Frame)
}

// editTarget is what the handles, the arrow keys and Delete act on.
// It is the selected mark, unless the active tool's handler implements this interface.
type editTarget interface {
	// handles returns the points that resize the target, in the picture's coordinates.
	handles(e *Editor) []image.Point
	nudge(e *Editor, by image.Point)
	stretch(e *Editor, by image.Point)
	remove(e *Editor)
}

func (e *Editor) editTarget() editTarget {
	if target, ok := e.tool.handler.(editTarget); ok {
		return target
	}
	return selectionTarget{}
}

// shape builds, resizes and draws the marks of a tool. Its points are relative to the mark's position.
// It may also be pointed, a follower or a pictureReader.
type shape interface {
	// extend follows the drag that creates the mark. The spec starts with one point, at zero.
	extend(spec *markSpec, to image.Point, constrain bool)
	// handles returns the points that resize the mark. The keyboard moves the last one.
	handles(spec *markSpec) []image.Point
	moveHandle(spec *markSpec, handle int, to image.Point, constrain bool)
	draw(spec *markSpec) rendering
}
