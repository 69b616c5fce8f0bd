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
		widthAtZero:  10.0 / 3,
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
	if !e.selectedMark().hasTip() {
		return nil
	}
	// The pointer's tip is where the button goes down, and a drag takes the text away from it.
	placed := e.selectedMark()
	e.replaceSelected(placed.movedBy(c.at.Sub(placed.at.Add(placed.tip))))
	e.keepTextInView()
	return &drag{
		move: func(to image.Point, _ bool) {
			m := e.selectedMark()
			e.replaceSelected(m.withTextMovedBy(placed.at.Add(to.Sub(c.at)).Sub(m.at)))
		},
	}
}

func (h textHandler) confirm(e *Editor) { h.start(e, e.centreInPicture()) }

// start opens a new text whose first line is level with p.
func (textHandler) start(e *Editor, p image.Point) {
	e.addMark(p.Sub(image.Pt(0, textSize(e.style.Width)*2/3)))
	e.openText(0)
}

// decorate keeps the text cursor over a text, since a click there opens it.
func (textHandler) decorate(e *Editor, f *Frame) { f.Grabs = e.handleUnderPointer() != none }

// The variants of a text.
const (
	// plainText has a contrasting outline, which keeps it legible on any picture.
	plainText = iota
	// boxedText lies on a plate of the mark's colour.
	boxedText
	// pointingText has a pointer from that plate to the mark's tip.
	pointingText
)

// text has its top left corner at the mark's position.
type text struct{}

var (
	_ pointed  = text{}
	_ follower = text{}
)

func (text) hasTip(spec *markSpec) bool { return spec.variant == pointingText }

// placeTip puts the tip above the text's start, so that more lines grow away from it.
// Near the bottom of the picture it goes below.
func (text) placeTip(spec *markSpec, room image.Rectangle) {
	size := textSize(spec.width)
	spec.tip = image.Pt(-size, -3*size/2)
	if room.Max.Y < 4*size {
		spec.tip.Y = 3 * size
	}
}

func (text) tipArea(*markSpec) image.Rectangle { return image.Rectangle{} }

// withTextMovedBy moves a text, and leaves its pointer on what it points at.
func (m mark) withTextMovedBy(delta image.Point) mark {
	if delta == (image.Point{}) || !m.hasTip() {
		return m.movedBy(delta)
	}
	return m.movedBy(delta).edited(func(spec *markSpec) { spec.tip = spec.tip.Sub(delta) })
}

// follow keeps the text upright, with its middle on the same spot of the picture.
func (text) follow(m mark, change canvasChange) (mark, bool) {
	body := m.rendered().body.Add(m.at)
	moved := m.edited(func(spec *markSpec) { spec.width = m.grownWidth(change) })
	moved.at = change.point(centreOf(body).rounded()).Sub(centreOf(moved.rendered().body).rounded())
	tip := change.point(m.at.Add(m.tip)).Sub(moved.at)
	return moved.edited(func(spec *markSpec) { spec.tip = tip }), !change.cover(body).Empty()
}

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
	size := textSize(spec.width)
	r := rendering{body: image.Rect(0, 0, max(1, block.Width), len(block.Lines)*block.LineHeight)}
	ink := spec.color
	if spec.variant != plainText {
		ink = contrastColor(spec.color)
		padding := image.Pt(size/2, size/5)
		r.body = image.Rectangle{Min: r.body.Min.Sub(padding), Max: r.body.Max.Add(padding)}
		r.layers = append(r.layers, paintLayer{spec.color, polygon(roundedPath(r.body, float64(size)/3)...)})
	}
	if spec.variant == pointingText && !spec.tip.In(r.body) {
		r.layers = append(r.layers, paintLayer{spec.color, textPointer(r.body, spec.tip, size)})
	}
	var letters []paintLayer
	for _, line := range block.Lines {
		mask := line.Mask()
		if spec.variant == plainText {
			outline := dilate(mask, 0.5+float64(size)/20)
			r.layers = append(r.layers, paintLayer{contrastColor(spec.color), coverageOf(outline)})
		}
		letters = append(letters, paintLayer{ink, coverageOf(mask)})
		r.emoji = append(r.emoji, line.Emoji()...)
	}
	r.layers = append(r.layers, letters...)
	return r
}

// textPointer returns a wedge from the nearest part of a plate to a tip outside it.
func textPointer(plate image.Rectangle, tip image.Point, fontSize int) coverageMask {
	halfBase := fontSize / 2
	base := vectorOf(clampPoint(tip, plate.Inset(halfBase+fontSize/6)))
	along := vectorOf(tip).minus(base)
	across := vector{-along.y, along.x}.times(float64(halfBase) / along.length())
	return polygon(base.plus(across), vectorOf(tip), base.minus(across))
}
