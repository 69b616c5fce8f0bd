package annotate

import "image"

// Tool is what the pointer does on the picture.
type Tool int

// The tools, in the order of the tool bar.
const (
	Select Tool = iota
	Crop
	Arrow
	Line
	Rectangle
	Ellipse
	Pen
	Highlighter
	Text
	Step
	Redact
	Picker
)

// shape is the part of a tool that turns input into a mark.
type shape interface {
	// extend follows the drag that makes the mark. The form starts with one point, at zero.
	extend(f *markSpec, to image.Point, constrain bool)
	// handles returns the points that resize it. The keyboard pulls the last.
	handles(f *markSpec) []image.Point
	moveHandle(f *markSpec, handle int, to image.Point, constrain bool)
	draw(f *markSpec) rendering
}

// shape is nil for a tool that leaves no mark.
func (t Tool) shape() shape {
	switch t {
	case Arrow:
		return arrow{}
	case Line:
		return line{}
	case Rectangle:
		return rectangle{}
	case Ellipse:
		return ellipse{}
	case Pen:
		return pen{}
	case Highlighter:
		return highlighter{}
	case Text:
		return text{}
	case Step:
		return step{}
	case Redact:
		return redaction{}
	default:
		return nil
	}
}

func (t Tool) freehand() bool { return t == Pen || t == Highlighter }
