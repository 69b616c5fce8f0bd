package annotate

import (
	"image"
	"math"
	"slices"
	"strings"
	"unicode"

	"snapfall/internal/typeface"
)

// TextKey is a key that acts at the caret.
type TextKey int

// The keys that edit text.
const (
	Left TextKey = iota
	Right
	Up
	Down
	Home
	End
	Backspace
	DeleteForward
)

// maxCharacters keeps a careless paste from stalling the editor.
const maxCharacters = 2000

// Typing reports whether keys go into a text.
func (e *Editor) Typing() bool { return e.caret != none }

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// startText opens a new text whose first line is level with p.
func (e *Editor) startText(p image.Point) {
	e.add(p.Sub(image.Pt(0, textSize(e.style.Width)*2/3)))
	e.caret = 0
}

// Type inserts text at the caret, if there is one.
func (e *Editor) Type(typed string) {
	if !e.Typing() {
		return
	}
	added := slices.DeleteFunc([]rune(strings.ReplaceAll(typed, "\t", "    ")), func(r rune) bool { return r != '\n' && unicode.IsControl(r) })
	text := []rune(e.mark().text)
	added = added[:min(len(added), maxCharacters-len(text))]
	e.setText(slices.Insert(text, e.caret, added...))
	e.caret += len(added)
}

func (e *Editor) setText(text []rune) {
	e.replace(e.mark().changed(func(f *form) { f.text = string(text) }))
}

// Edit applies a key at the caret, if there is one.
func (e *Editor) Edit(key TextKey) {
	if !e.Typing() {
		return
	}
	text, block := []rune(e.mark().text), e.mark().layout()
	line, column := locate(block, e.caret)
	carets := block.Lines[line].Carets
	switch key {
	case Left:
		e.caret = max(0, e.caret-1)
	case Right:
		e.caret = min(len(text), e.caret+1)
	case Up:
		e.caret = caretNear(block, line-1, carets[column])
	case Down:
		e.caret = caretNear(block, line+1, carets[column])
	case Home:
		e.caret -= column
	case End:
		e.caret += len(carets) - 1 - column
	case Backspace:
		if e.caret > 0 {
			e.caret--
			e.setText(slices.Delete(text, e.caret, e.caret+1))
		}
	case DeleteForward:
		if e.caret < len(text) {
			e.setText(slices.Delete(text, e.caret, e.caret+1))
		}
	}
}

func (e *Editor) placeCaret(p image.Point) {
	block, inside := e.mark().layout(), p.Sub(e.mark().at)
	e.caret = caretNear(block, inside.Y/block.LineHeight, float64(inside.X))
}

// caretBounds is in the picture's coordinates.
func (e *Editor) caretBounds() image.Rectangle {
	block := e.mark().layout()
	line, column := locate(block, e.caret)
	return image.Rect(0, 0, 1, block.LineHeight).Add(e.mark().at).Add(image.Pt(round(block.Lines[line].Carets[column]), line*block.LineHeight))
}

func locate(block typeface.Block, caret int) (line, column int) {
	for caret >= len(block.Lines[line].Carets) {
		caret -= len(block.Lines[line].Carets)
		line++
	}
	return line, caret
}

func caretNear(block typeface.Block, line int, x float64) (caret int) {
	line = clamp(line, 0, len(block.Lines)-1)
	carets := block.Lines[line].Carets
	for column, at := range carets {
		if math.Abs(at-x) < math.Abs(carets[caret]-x) {
			caret = column
		}
	}
	for _, above := range block.Lines[:line] {
		caret += len(above.Carets)
	}
	return caret
}
