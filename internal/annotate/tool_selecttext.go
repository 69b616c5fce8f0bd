package annotate

import (
	"image"
	"slices"

	"snapfall/internal/recognize"
)

func newSelectTextTool() *toolImpl {
	return &toolImpl{handler: selectTextHandler{}, grabs: grabNothing}
}

// TextStatus says how far the text in the picture is known.
type TextStatus int

// The states of the text in the picture.
const (
	TextUnread TextStatus = iota
	TextUnreadable
	TextAbsent
	TextFound
	TextSelected
)

// pictureText is the text in the picture, and what is selected of it. It is no part of the document.
type pictureText struct {
	// layout and failed are about scan, and mean nothing once the document differs from that.
	scan   Scan
	layout textLayout
	failed bool

	// selection is nil if there is none.
	selection *textRange
	// doubleClicked is set if the last press was the second in a row, or a later one.
	doubleClicked bool
}

// textRange holds points and not characters, so that it can be made before the text has been read.
type textRange struct {
	from, to image.Point
	unit     textUnit
	all      bool
	// picture is the one whose coordinates the points have.
	picture *image.NRGBA
}

// selectTextHandler selects the text that OCR has found. It never changes the document.
type selectTextHandler struct{}

var (
	_ activator = selectTextHandler{}
	_ decorator = selectTextHandler{}
)

// activate starts without a selection, and gives a reading that has failed another try.
func (selectTextHandler) activate(e *Editor) {
	e.pictureText.selection = nil
	if e.pictureText.failed {
		e.pictureText = pictureText{}
	}
}

// press selects what a drag passes. A double click selects a word, and a triple click a line.
func (selectTextHandler) press(e *Editor, c click) *drag {
	text := &e.pictureText
	selection := &textRange{from: c.at, to: c.at, picture: e.doc.picture}
	e.selected = none
	text.selection = selection
	switch {
	case c.double && text.doubleClicked:
		selection.unit = byLine
	case c.double:
		selection.unit = byWord
	default:
		text.selection = nil
	}
	text.doubleClicked = c.double
	return &drag{
		move: func(to image.Point, _ bool) {
			selection.to = to
			text.selection = selection
		},
	}
}

func (selectTextHandler) confirm(e *Editor) { e.SelectAllPictureText() }

func (selectTextHandler) decorate(e *Editor, f *Frame) {
	f.Text = e.TextStatus()
	if f.Text != TextFound && f.Text != TextSelected {
		return
	}
	layout := e.pictureText.layout
	corner := e.doc.crop.Min
	shown := image.Rectangle{Min: e.view.toPicture(image.Point{}), Max: e.view.toPicture(e.view.size)}
	boxesInView := func(cells indexRange) []image.Rectangle {
		boxes := layout.boxes(cells, shown.Inset(-1).Sub(corner))
		for i, box := range boxes {
			boxes[i] = e.view.rectToView(box.Add(corner).Inset(-1).Intersect(e.doc.crop))
		}
		return boxes
	}
	// All of a long picture has thousands of lines, each of them too thin for a tint to show.
	const leastTintedHeight = 4
	isThin := func(box image.Rectangle) bool { return box.Dy() < leastTintedHeight }
	f.TextAreas = slices.DeleteFunc(boxesInView(layout.all()), isThin)
	f.TextSelection = boxesInView(e.selectedCells())
}

// SetPictureText takes what OCR has read in a scan from ScanShown. It serves until the document changes.
func (e *Editor) SetPictureText(scan Scan, page recognize.Page) {
	e.pictureText.scan = scan
	e.pictureText.layout = newTextLayout(page)
	e.pictureText.failed = false
}

// SetPictureTextUnreadable notes that a scan could not be read.
func (e *Editor) SetPictureTextUnreadable(scan Scan) {
	e.pictureText = pictureText{scan: scan, failed: true}
}

// TextStatus tells of the text in the picture as it is now.
func (e *Editor) TextStatus() TextStatus {
	switch cells := e.selectedCells(); {
	case cells.start < cells.end:
		return TextSelected
	case !e.pictureText.scan.Equal(e.ScanShown()):
		return TextUnread
	case e.pictureText.failed:
		return TextUnreadable
	case len(e.pictureText.layout.cells) == 0:
		return TextAbsent
	default:
		return TextFound
	}
}

// NeedsPictureText reports whether the tool that selects text is waiting for SetPictureText.
func (e *Editor) NeedsPictureText() bool {
	return e.tool.id == SelectText && e.TextStatus() == TextUnread
}

// SelectsPictureText reports whether text in the picture is selected, or may be once it has been read.
func (e *Editor) SelectsPictureText() bool {
	status := e.TextStatus()
	return status == TextSelected || status == TextUnread && e.hasTextRange()
}

// SelectAllPictureText chooses the tool that selects text, and selects all of it.
func (e *Editor) SelectAllPictureText() {
	e.Choose(SelectText)
	e.pictureText.selection = &textRange{all: true, picture: e.doc.picture}
}

// SelectedPictureText returns the selected text in the picture, which is empty until that has been read.
func (e *Editor) SelectedPictureText() string {
	return e.pictureText.layout.part(e.selectedCells()).CopyText()
}

func (e *Editor) hasTextRange() bool {
	selection := e.pictureText.selection
	return e.tool.id == SelectText && selection != nil && selection.picture == e.doc.picture
}

// selectedCells is empty unless the text was read from the document as it is now.
func (e *Editor) selectedCells() indexRange {
	text := e.pictureText
	switch {
	case !e.hasTextRange() || !text.scan.Equal(e.ScanShown()):
		return indexRange{}
	case text.selection.all:
		return text.layout.all()
	default:
		corner := e.doc.crop.Min
		return text.layout.between(text.selection.from.Sub(corner), text.selection.to.Sub(corner), text.selection.unit)
	}
}
