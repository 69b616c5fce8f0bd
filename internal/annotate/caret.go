package annotate

import (
	"image"
	"math"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/segmenter"

	"snapfall/internal/annotate/typeface"
)

// Motion is a movement of the caret.
type Motion int

// The motions. A character is what the user sees as one, such as an emoji or a letter with its accents.
const (
	CharacterLeft Motion = iota
	CharacterRight
	WordLeft
	WordRight
	LineUp
	LineDown
	LineStart
	LineEnd
	TextStart
	TextEnd
)

// MoveCaret moves the caret, if a text is open. With extend, it selects what it passes.
func (e *Editor) MoveCaret(motion Motion, extend bool) {
	if !e.Typing() {
		return
	}
	selection := e.field.selection()
	leavesSelection := !extend && !selection.empty()
	switch {
	case leavesSelection && motion == CharacterLeft:
		e.field.moveTo(selection.from, false)
	case leavesSelection && motion == CharacterRight:
		e.field.moveTo(selection.to, false)
	case motion == LineUp || motion == LineDown:
		x := e.goalX()
		e.field.moveTo(e.destination(motion), extend)
		e.field.goalX = &x
	default:
		e.field.moveTo(e.destination(motion), extend)
	}
}

// destination returns where a motion takes the caret.
func (e *Editor) destination(motion Motion) int {
	text := e.text()
	caret := e.field.caret
	block := e.selectedMark().layout()
	line, column := locate(block, caret)
	switch motion {
	case CharacterLeft:
		return startBefore(characters(text), caret)
	case CharacterRight:
		return endAfter(characters(text), caret, len(text))
	case WordLeft:
		return startBefore(words(text), caret)
	case WordRight:
		return endAfter(words(text), caret, len(text))
	case LineUp:
		return e.indexNear(block, line-1, e.goalX())
	case LineDown:
		return e.indexNear(block, line+1, e.goalX())
	case LineStart:
		return caret - column
	case LineEnd:
		return caret - column + len(block.Lines[line].Carets) - 1
	case TextStart:
		return 0
	default:
		return len(text)
	}
}

// goalX returns the x that Up and Down try to keep.
func (e *Editor) goalX() float64 {
	if e.field.goalX != nil {
		return *e.field.goalX
	}
	block := e.selectedMark().layout()
	line, column := locate(block, e.field.caret)
	return block.Lines[line].Carets[column]
}

// characters returns the grapheme clusters of a text.
func characters(text []rune) (parts []span) {
	var splitter segmenter.Segmenter
	splitter.Init(text)
	for it := splitter.GraphemeIterator(); it.Next(); {
		character := it.Grapheme()
		parts = append(parts, span{character.Offset, character.Offset + len(character.Text)})
	}
	return parts
}

// words returns the runs of letters and digits. An apostrophe between two letters belongs to their word.
func words(text []rune) (parts []span) {
	for _, character := range characters(text) {
		if !isInWord(text, character.from) {
			continue
		}
		if last := len(parts) - 1; last >= 0 && parts[last].to == character.from {
			parts[last].to = character.to
		} else {
			parts = append(parts, character)
		}
	}
	return parts
}

func isInWord(text []rune, i int) bool {
	if text[i] == '\'' || text[i] == '’' {
		return i > 0 && i+1 < len(text) && unicode.IsLetter(text[i-1]) && unicode.IsLetter(text[i+1])
	}
	return text[i] == '_' || unicode.In(text[i], unicode.Letter, unicode.Number, unicode.So)
}

// startBefore returns the last start of a part before an index, or 0.
func startBefore(parts []span, index int) int {
	for _, part := range slices.Backward(parts) {
		if part.from < index {
			return part.from
		}
	}
	return 0
}

// endAfter returns the first end of a part after an index, or length.
func endAfter(parts []span, index, length int) int {
	for _, part := range parts {
		if part.to > index {
			return part.to
		}
	}
	return length
}

// locate converts an index into the text to a line and an index into that line.
func locate(block typeface.Block, index int) (line, column int) {
	for index >= len(block.Lines[line].Carets) {
		index -= len(block.Lines[line].Carets)
		line++
	}
	return line, index
}

// indexNear returns the index into the text of the character boundary in a line that is nearest to x.
func (e *Editor) indexNear(block typeface.Block, line int, x float64) int {
	line = clamp(line, 0, len(block.Lines)-1)
	start := 0
	for _, above := range block.Lines[:line] {
		start += len(above.Carets)
	}
	carets := block.Lines[line].Carets
	column := 0
	for _, character := range characters(e.text()[start:][:len(carets)-1]) {
		if math.Abs(carets[character.to]-x) < math.Abs(carets[column]-x) {
			column = character.to
		}
	}
	return start + column
}

// indexAt returns the index into the selected text that is nearest to a point of the picture.
func (e *Editor) indexAt(p image.Point) int {
	block := e.selectedMark().layout()
	inside := p.Sub(e.selectedMark().at)
	return e.indexNear(block, inside.Y/block.LineHeight, float64(inside.X))
}

// startTextSelection handles a press in the open text. A click places the caret, or with Shift extends the
// selection. A double click selects a word, a triple click the line, and a drag what it passes.
func (e *Editor) startTextSelection(c click) *drag {
	field := e.field
	anchor := field.anchor
	field.moveTo(e.indexAt(c.at), false)
	switch {
	case c.double && field.doubleClicked:
		e.selectText(span{e.destination(LineStart), e.destination(LineEnd)})
	case c.double:
		e.selectWord()
	}
	field.doubleClicked = c.double
	d := &drag{}
	d.move = func(to image.Point, _ bool) { field.moveTo(e.indexAt(to), true) }
	d.release = func(moved bool) {
		if d.constrained && !moved {
			field.anchor = min(anchor, len(e.text()))
		}
	}
	return d
}

func (e *Editor) selectWord() {
	for _, word := range words(e.text()) {
		if word.from <= e.field.caret && e.field.caret <= word.to {
			e.selectText(word)
			return
		}
	}
}

// Caret returns where the caret lies in the view. It is empty unless a text is open.
func (e *Editor) Caret() image.Rectangle {
	if !e.Typing() {
		return image.Rectangle{}
	}
	block := e.selectedMark().layout()
	line, column := locate(block, e.field.caret)
	corner := image.Pt(round(block.Lines[line].Carets[column]), line*block.LineHeight)
	return e.view.rectToView(image.Rect(0, 0, 1, block.LineHeight).Add(e.selectedMark().at).Add(corner))
}

// boxesOf returns what a part of the open text covers in the view, line by line.
func (e *Editor) boxesOf(part span) (boxes []image.Rectangle) {
	if part.empty() {
		return nil
	}
	block := e.selectedMark().layout()
	firstLine, firstColumn := locate(block, part.from)
	lastLine, lastColumn := locate(block, part.to)
	for line := firstLine; line <= lastLine; line++ {
		carets := block.Lines[line].Carets
		lineFeed := block.LineHeight / 4
		if line == lastLine {
			carets = carets[:lastColumn+1]
			lineFeed = 0
		}
		if line == firstLine {
			carets = carets[firstColumn:]
		}
		top := line * block.LineHeight
		box := image.Rect(round(slices.Min(carets)), top, round(slices.Max(carets))+lineFeed, top+block.LineHeight)
		if !box.Empty() {
			boxes = append(boxes, e.view.rectToView(box.Add(e.selectedMark().at)))
		}
	}
	return boxes
}
