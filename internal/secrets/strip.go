package secrets

import (
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"snapfall/internal/recognize"
)

// word is a word of the page, with the cell that holds it.
type word struct {
	recognize.Word
	cell *cell
	// Its ink may reach this far past its box: after a narrow gap, OCR may have given a letter to the wrong word.
	doubtLeft, doubtRight int
}

// source says which bytes of a word's text a byte of a strip stands for. A space has no word.
type source struct {
	word     *word
	from, to int
}

// strip is text for the rules to match, which remembers where each of its bytes is in the picture.
type strip struct {
	text    string
	sources []source
}

// span is a range of bytes in a strip.
type span struct{ start, end int }

func space() strip { return strip{" ", make([]source, 1)} }

// stripOf returns a word with accents, typographic punctuation and full-width forms made plain.
func stripOf(w *word) strip {
	var text strings.Builder
	var sources []source
	for from := 0; from < len(w.Text); {
		r, size := utf8.DecodeRuneInString(w.Text[from:])
		text.WriteRune(plainRune(r))
		for len(sources) < text.Len() {
			sources = append(sources, source{w, from, from + size})
		}
		from += size
	}
	return strip{text.String(), sources}
}

func plainRune(r rune) rune {
	switch {
	case r < utf8.RuneSelf:
		return r
	case strings.ContainsRune("“”„«»", r):
		return '"'
	case strings.ContainsRune("‘’‚´", r):
		return '\''
	case strings.ContainsRune("‐‑–—−", r):
		return '-'
	case strings.ContainsRune("©®", r):
		return '@'
	case strings.ContainsRune("Øøθ", r):
		return '0'
	case r == 'ß':
		return 'B'
	case r == '¢':
		return 'c'
	}
	if base, _ := utf8.DecodeRuneInString(norm.NFKD.String(string(r))); base > ' ' && base < utf8.RuneSelf {
		return base
	}
	return r
}

func concat(parts ...strip) strip {
	var text strings.Builder
	var sources []source
	for _, part := range parts {
		text.WriteString(part.text)
		sources = append(sources, part.sources...)
	}
	return strip{text.String(), sources}
}

func (s strip) slice(start, end int) strip { return strip{s.text[start:end], s.sources[start:end]} }

// wordAround returns the run of bytes without a space that holds an offset.
func (s strip) wordAround(offset int) span {
	end := strings.IndexByte(s.text[offset:], ' ')
	if end < 0 {
		end = len(s.text) - offset
	}
	return span{strings.LastIndexByte(s.text[:offset], ' ') + 1, offset + end}
}

func (s strip) textOf(part span) string { return s.text[part.start:part.end] }

func (s strip) firstWord() string { return s.textOf(s.wordAround(0)) }

// cellAt returns the cell of the last character at or before an offset.
func (s strip) cellAt(offset int) *cell {
	for s.sources[offset].word == nil {
		offset--
	}
	return s.sources[offset].word.cell
}

// isNarrowSpace reports whether the byte at an offset is a gap too narrow to be a real space.
func (s strip) isNarrowSpace(offset int) bool {
	if offset <= 0 || offset >= len(s.text)-1 || s.text[offset] != ' ' {
		return false
	}
	left := s.sources[offset-1].word
	right := s.sources[offset+1].word
	if left == nil || right == nil || left.cell != right.cell {
		return false
	}
	return isNarrowGap(left.Box, right.Box, left.cell.pitch)
}

// withoutSpaces returns the strip without the spaces at the offsets for which isStray is true.
func (s strip) withoutSpaces(isStray func(offset int) bool) strip {
	var parts []strip
	start := 0
	for i := range len(s.text) {
		if s.text[i] == ' ' && isStray(i) {
			parts = append(parts, s.slice(start, i))
			start = i + 1
		}
	}
	return concat(append(parts, s.slice(start, len(s.text)))...)
}

// boxes returns where the strip is in each cell that it touches. An edge inside a word is only an estimate, so it
// is moved outwards.
func (s strip) boxes() map[*cell]image.Rectangle {
	boxes := map[*cell]image.Rectangle{}
	rest := slices.DeleteFunc(slices.Clone(s.sources), func(at source) bool { return at.word == nil })
	for len(rest) > 0 {
		w := rest[0].word
		count := 1
		for count < len(rest) && rest[count].word == w {
			count++
		}
		boxes[w.cell] = boxes[w.cell].Union(w.boxOf(rest[0].from, rest[count-1].to))
		rest = rest[count:]
	}
	return boxes
}

func (w *word) boxOf(from, to int) image.Rectangle {
	box := recognize.Line{Words: []recognize.Word{w.Word}, Pitch: w.cell.pitch}.BoxOf(from, to)
	// OCR drops and adds characters, so the error grows with the distance from the nearer end of the word.
	slack := func(x int) int { return w.Box.Dy()*2/3 + min(x-w.Box.Min.X, w.Box.Max.X-x)/16 }
	box.Min.X -= slack(box.Min.X)
	box.Max.X += slack(box.Max.X)
	box.Min.X = max(box.Min.X, w.Box.Min.X-w.doubtLeft)
	box.Max.X = min(box.Max.X, w.Box.Max.X+w.doubtRight)
	return box
}
