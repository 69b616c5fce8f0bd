package typeface

import (
	"image"
	"math"
	"slices"
	"strings"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"
)

// Block is text that has been laid out, in pixels from its top left corner.
type Block struct {
	Lines             []Line
	Width, LineHeight int
}

// Line is one line of a block.
type Line struct {
	// Carets holds the x of each position between runes, from before the first to after the last.
	Carets   []float64
	width    float64
	baseline float64
	glyphs   []glyph
	bitmaps  []bitmapGlyph
}

type glyph struct {
	outline     font.GlyphOutline
	x, y, scale float64
	// limit is how far from its origin it may extend.
	limit float64
}

// Layout shapes text at a size in pixels. Lines end at line feeds only.
func (f *Fonts) Layout(text string, size int) Block {
	block := Block{LineHeight: int(math.Ceil(1.3 * float64(size)))}
	for row := range strings.SplitSeq(text, "\n") {
		line := f.shape([]rune(row), size)
		line.baseline = float64(len(block.Lines)*block.LineHeight + size)
		block.Lines = append(block.Lines, line)
		block.Width = max(block.Width, int(math.Ceil(line.width)))
	}
	return block
}

func (f *Fonts) shape(text []rune, size int) Line {
	line := Line{Carets: make([]float64, len(text)+1)}
	if len(text) == 0 {
		return line
	}
	whole := shaping.Input{Text: text, RunEnd: len(text), Direction: directionOf(text), Size: fixed.I(size)}
	var runs []shaping.Input
	for _, run := range new(shaping.Segmenter).Split(whole, singleFace{f.builtIn}) {
		runs = append(runs, f.splitByFont(run)...)
	}
	for _, run := range leftToRight(runs, whole.Direction) {
		before := line
		ok := runRecovering(func() { line.add(run, size) })
		if !ok {
			f.markBroken(run.Face)
			line = before
			run.Face = f.builtIn
			runRecovering(func() { line.add(run, size) })
		}
	}
	return line
}

// add shapes a run and appends it to the line. A damaged font can make it panic.
func (l *Line) add(run shaping.Input, size int) {
	glyphs := new(shaping.HarfbuzzShaper).Shape(run).Glyphs
	// A damaged font may claim any distance.
	limit := 6 * float64(size)
	pixels := func(v fixed.Int26_6) float64 { return max(-limit, min(float64(v)/64, limit)) }
	for len(glyphs) > 0 {
		first := glyphs[0]
		from := l.width
		count := max(1, first.GlyphCount)
		for _, g := range glyphs[:count] {
			x := l.width + pixels(g.XOffset)
			y := -pixels(g.YOffset)
			outline, file := glyphData(run.Face, g.GlyphID)
			if outline != nil {
				scale := float64(size) / float64(run.Face.Upem())
				l.glyphs = append(l.glyphs, glyph{outline: *outline, x: x, y: y, scale: scale, limit: limit})
			}
			if len(file) > 0 {
				corner := image.Pt(int(math.Round(x+pixels(g.XBearing))), int(math.Round(y-pixels(g.YBearing))))
				box := image.Rect(0, 0, int(math.Round(pixels(g.Width))), int(math.Round(-pixels(g.Height))))
				l.bitmaps = append(l.bitmaps, bitmapGlyph{file, box.Add(corner)})
			}
			l.width += max(0, pixels(g.XAdvance))
		}
		to := l.width
		if run.Direction == di.DirectionRTL {
			from, to = to, from
		}
		for i := range first.RuneCount + 1 {
			l.Carets[first.ClusterIndex+i] = from + (to-from)*float64(i)/float64(max(1, first.RuneCount))
		}
		glyphs = glyphs[count:]
	}
}

// directionOf returns the direction of the first letter that has one.
func directionOf(text []rune) di.Direction {
	for _, r := range text {
		switch properties, _ := bidi.LookupRune(r); properties.Class() {
		case bidi.L:
			return di.DirectionLTR
		case bidi.R, bidi.AL:
			return di.DirectionRTL
		default:
		}
	}
	return di.DirectionLTR
}

// leftToRight reorders runs from reading order to visual order.
func leftToRight(runs []shaping.Input, line di.Direction) []shaping.Input {
	for start := 0; start < len(runs); start++ {
		end := start
		for end < len(runs) && runs[end].Direction != line {
			end++
		}
		slices.Reverse(runs[start:end])
		start = end
	}
	if line == di.DirectionRTL {
		slices.Reverse(runs)
	}
	return runs
}
