package annotate

import (
	"image"

	"snapfall/internal/annotate/typeface"
)

func newTextTool() *toolImpl {
	return &toolImpl{
		handler:      textHandler{},
		shape:        text{},
		grabs:        grabOwn,
		sizedByWidth: true,
		holdsText:    true,
	}
}

// textHandler starts a new text, or opens the one that is clicked.
// An open text works the same under any tool, and is handled in typing.go and caret.go.
type textHandler struct{}

var _ decorator = textHandler{}

func (h textHandler) press(e *Editor, c click) *drag {
	if grabbed := e.grab(c.at, true); grabbed != nil {
		return grabbed
	}
	h.start(e, c.at)
	return nil
}

func (h textHandler) confirm(e *Editor) { h.start(e, e.centreInPicture()) }

// start opens a new text whose first line is level with p.
func (textHandler) start(e *Editor, p image.Point) {
	e.addMark(p.Sub(image.Pt(0, textSize(e.style.Width)*2/3)))
	e.openText(0)
}

// decorate keeps the text cursor over a text, since a click there opens it.
func (textHandler) decorate(e *Editor, f *Frame) { f.Grabs = e.handleUnderPointer() != none }

// text has its top left corner at the mark's position. A contrasting outline keeps it legible on any picture.
type text struct{}

// textSize returns the font size in pixels for a stroke width.
func textSize(width int) int { return 10 + 3*width }

func (spec *markSpec) layout() typeface.Block {
	return spec.fonts.Layout(spec.text, textSize(spec.width))
}

func (text) extend(*markSpec, image.Point, bool) {}

func (text) handles(spec *markSpec) []image.Point { return []image.Point{spec.rendered().body.Max} }

// moveHandle scales the text by how far along its diagonal the handle lies.
func (text) moveHandle(spec *markSpec, _ int, to image.Point, _ bool) {
	block := spec.layout()
	diagonal := vector{float64(block.Width), float64(len(block.Lines) * block.LineHeight)}
	size := float64(textSize(spec.width)) * vectorOf(to).dot(diagonal) / diagonal.dot(diagonal)
	spec.width = clampWidth(round((size - float64(textSize(0))) / 3))
}

func (text) draw(spec *markSpec) rendering {
	block := spec.layout()
	outlineWidth := 0.5 + float64(textSize(spec.width))/20
	var outlines, letters []paintLayer
	var emoji []*image.NRGBA
	for _, line := range block.Lines {
		mask := line.Mask()
		outlines = append(outlines, paintLayer{contrastColor(spec.color), coverageOf(dilate(mask, outlineWidth))})
		letters = append(letters, paintLayer{spec.color, coverageOf(mask)})
		emoji = append(emoji, line.Emoji()...)
	}
	return rendering{
		layers: append(outlines, letters...),
		emoji:  emoji,
		body:   image.Rect(0, 0, max(1, block.Width), len(block.Lines)*block.LineHeight),
	}
}
