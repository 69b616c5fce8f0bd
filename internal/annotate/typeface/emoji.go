package typeface

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"slices"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/segmenter"
	"github.com/go-text/typesetting/shaping"
	"github.com/go-text/typesetting/unicodedata"
	"golang.org/x/image/draw"
	"golang.org/x/text/width"
)

// Characters that say how to show the one before them: as plain text, as an emoji, or on a keycap.
const (
	asText  = '\ufe0e'
	asEmoji = '\ufe0f'
	keycap  = '\u20e3'
)

// bitmapGlyph is a glyph that its font holds as a PNG file.
type bitmapGlyph struct {
	file []byte
	// box is relative to the start of the line's baseline.
	box image.Rectangle
}

// isEmoji reports whether a grapheme cluster is meant to be in colour.
func isEmoji(character []rune) bool {
	first := character[0]
	switch {
	case slices.Contains(character, asText):
		return false
	case slices.Contains(character, asEmoji), slices.Contains(character, keycap):
		return true
	case unicode.Is(unicode.Regional_Indicator, first):
		return true
	default:
		// In Unicode, a pictograph is wide exactly if it is an emoji by default.
		isWide := width.LookupRune(first).Kind() == width.EastAsianWide
		return unicode.Is(unicodedata.Extended_Pictographic, first) && (isWide || len(character) > 1)
	}
}

// singleFace makes the segmenter split only by direction and script; splitByFont chooses the fonts afterwards.
type singleFace struct{ face *font.Face }

func (s singleFace) ResolveFace(rune) *font.Face { return s.face }

// splitByFont splits a run into parts with one font each. An emoji sequence stays whole, so that its font can join it.
func (f *Fonts) splitByFont(run shaping.Input) (parts []shaping.Input) {
	var splitter segmenter.Segmenter
	splitter.Init(run.Text[run.RunStart:run.RunEnd])
	rest := run
	addTextUpTo := func(end int) {
		text := rest
		text.RunEnd = end
		if text.RunStart < end {
			parts = append(parts, shaping.SplitByFace(text, f)...)
		}
	}
	for it := splitter.GraphemeIterator(); it.Next(); {
		character := it.Grapheme()
		if !isEmoji(character.Text) {
			continue
		}
		emoji := run
		emoji.RunStart = run.RunStart + character.Offset
		emoji.RunEnd = emoji.RunStart + len(character.Text)
		emoji.Face = f.emojiFace(character.Text[0])
		if emoji.Face != nil {
			addTextUpTo(emoji.RunStart)
			parts = append(parts, emoji)
			rest.RunStart = emoji.RunEnd
		}
	}
	addTextUpTo(run.RunEnd)
	return parts
}

// Emoji returns the line's coloured glyphs, each at its place in the block.
func (l Line) Emoji() (drawn []*image.NRGBA) {
	type cacheKey struct {
		file *byte
		size image.Point
	}
	scaled := map[cacheKey]*image.NRGBA{}
	for _, p := range l.bitmaps {
		key := cacheKey{&p.file[0], p.box.Size()}
		if scaled[key] == nil {
			scaled[key] = decodeScaled(p.file, key.size)
		}
		placed := *scaled[key]
		placed.Rect = p.box.Add(image.Pt(0, int(math.Round(l.baseline))))
		drawn = append(drawn, &placed)
	}
	return drawn
}

// decodeScaled decodes a PNG file to a size. For a damaged or oversized file, the result is transparent.
func decodeScaled(file []byte, size image.Point) *image.NRGBA {
	const largest = 1024
	scaled := image.NewNRGBA(image.Rectangle{Max: size})
	header, err := png.DecodeConfig(bytes.NewReader(file))
	if err != nil || max(header.Width, header.Height) > largest {
		return scaled
	}
	source, err := png.Decode(bytes.NewReader(file))
	if err == nil {
		draw.BiLinear.Scale(scaled, scaled.Rect, source, source.Bounds(), draw.Src, nil)
	}
	return scaled
}
