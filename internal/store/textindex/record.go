package textindex

import (
	"bytes"
	"encoding/binary"
	"image"
	"iter"
	"unicode/utf8"

	"snapfall/internal/recognize"
)

// MaxFailures is how often reading a picture may fail before it is left alone until its file changes.
const MaxFailures = 3

// Record is what the index holds of one picture.
type Record struct {
	File
	// Digest is that of the file's content. It lets a file that was only renamed or touched keep its words.
	Digest Digest
	// Languages names those in which the picture was read.
	Languages string
	// Failures counts the attempts to read the picture, if none has worked.
	Failures int
	// Size is the picture's, in pixels.
	Size image.Point
	// Text is the folded words in reading order, and Boxes says where each is in Text and in the picture.
	Text, Boxes []byte
}

// SetPage gives a record the words of a picture with those bounds.
func (r *Record) SetPage(page recognize.Page, bounds image.Rectangle) {
	r.Size = bounds.Size()
	r.Text = nil
	r.Boxes = nil
	var corner image.Point
	for i, line := range page.Lines {
		for j, word := range line.Words {
			text := fold(word.Text)
			if text == "" {
				continue
			}
			startsBlock := i > 0 && j == 0 && line.Block != page.Lines[i-1].Block
			gap := 0
			if len(r.Text) > 0 && (startsBlock || needsSpace(r.Text, text)) {
				r.Text = append(r.Text, ' ')
				gap = 1
			}
			r.Text = append(r.Text, text...)
			box := word.Box.Sub(bounds.Min)
			step := box.Min.Sub(corner)
			corner = box.Min
			for _, number := range [...]int{2*len(text) + gap, step.X, step.Y, box.Dx(), box.Dy()} {
				r.Boxes = binary.AppendVarint(r.Boxes, int64(number))
			}
		}
	}
}

func needsSpace(before []byte, word string) bool {
	last, _ := utf8.DecodeLastRune(before)
	first, _ := utf8.DecodeRuneInString(word)
	return !isUnspaced(last) && !isUnspaced(first)
}

// words yields each word with its offset in Text.
func (r Record) words() iter.Seq2[int, recognize.Word] {
	return func(yield func(int, recognize.Word) bool) {
		in := decoder{rest: r.Boxes}
		var corner image.Point
		for end := 0; len(in.rest) > 0; {
			lengthAndGap := int(in.number())
			corner = corner.Add(in.point())
			box := image.Rectangle{Min: corner, Max: corner.Add(in.point())}
			start := end + lengthAndGap%2
			end = start + lengthAndGap/2
			if in.failed || lengthAndGap < 0 || end > len(r.Text) {
				return
			}
			if !yield(start, recognize.Word{Text: string(r.Text[start:end]), Box: box}) {
				return
			}
		}
	}
}

// IsSettled reports whether reading the picture again in these languages would be of no use.
func (r Record) IsSettled(languages string) bool {
	return r.Languages == languages && (r.Failures == 0 || r.Failures >= MaxFailures)
}

// clone returns a record that shares no memory with its shard.
func (r Record) clone() Record {
	r.Text = bytes.Clone(r.Text)
	r.Boxes = bytes.Clone(r.Boxes)
	return r
}
