package recognize

import (
	"image"
	"strings"
	"unicode/utf8"
)

// Page is the text in a picture. Boxes are in the picture's coordinates.
type Page struct {
	// Lines are in reading order: one column after the other, and a table row by row.
	Lines []Line
}

// Line is a line of text, or a row of a table. It has at least one word.
type Line struct {
	Words []Word
	// Block is the same for the lines of one column or table.
	Block int
	// Pitch is the width of a character if the line is in a monospace font, and otherwise zero.
	Pitch float64
}

// Word is a run of characters without a space. Its box holds all its ink, and is as high as the text around it.
type Word struct {
	Text string
	Box  image.Rectangle
}

// Text returns the words with single spaces between them, or with none in scripts that are written without.
func (l Line) Text() string {
	var text strings.Builder
	for i, word := range l.Words {
		if l.spaceBefore(i) {
			text.WriteByte(' ')
		}
		text.WriteString(word.Text)
	}
	return text.String()
}

func (l Line) spaceBefore(i int) bool {
	if i == 0 {
		return false
	}
	last, _ := utf8.DecodeLastRuneInString(l.Words[i-1].Text)
	first, _ := utf8.DecodeRuneInString(l.Words[i].Text)
	return takesSpaces(last) || takesSpaces(first)
}

// Box returns the bounds of the line.
func (l Line) Box() image.Rectangle {
	var box image.Rectangle
	for _, word := range l.Words {
		box = box.Union(word.Box)
	}
	return box
}

// BoxOf returns where the bytes from start to end of Text are. An edge inside a word is an estimate, which can be
// off by about a letter.
func (l Line) BoxOf(start, end int) image.Rectangle {
	var box image.Rectangle
	offset := 0
	for i, word := range l.Words {
		if l.spaceBefore(i) {
			offset++
		}
		from := max(start-offset, 0)
		to := min(end-offset, len(word.Text))
		if from < to {
			part := word.Box
			part.Min.X = word.edge(from, l.Pitch > 0)
			part.Max.X = word.edge(to, l.Pitch > 0)
			box = box.Union(part)
		}
		offset += len(word.Text)
	}
	return box
}

// edge estimates the x at which the character at a byte offset starts.
func (w Word) edge(offset int, monospace bool) int {
	var before, total int
	for i, r := range w.Text {
		width := typicalWidth(r, monospace)
		total += width
		if i < offset {
			before += width
		}
	}
	return w.Box.Min.X + (w.Box.Dx()*before+total/2)/total
}
