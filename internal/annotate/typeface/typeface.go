// Package typeface lays out the text that is drawn into pictures: it finds a font for
// each character, shapes lines and fills their outlines with freetype.
package typeface

import (
	"bytes"
	"os"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/gofont/gomedium"
)

// Source is a font file to fall back on for characters that the built-in font lacks.
type Source struct {
	Path string
	// Index picks a font from a collection.
	Index int
	// Has reports whether the font claims to have a character.
	Has func(rune) bool
	// Emoji is set for a font of emoji.
	Emoji bool
}

// Fonts is the built-in font and its fallbacks. It is not safe for concurrent use.
type Fonts struct {
	builtIn *font.Face
	find    func() []Source
	// fallbacks is nil until a character needs it.
	fallbacks []*fallback
}

type fallback struct {
	Source
	face   *font.Face
	broken bool
}

// New returns fonts that call find, at most once, when the built-in font
// first lacks a character. Earlier sources are preferred.
func New(find func() []Source) *Fonts {
	face, err := font.ParseTTF(bytes.NewReader(gomedium.TTF))
	if err != nil {
		panic(err) // it is compiled in
	}
	return &Fonts{builtIn: face, find: find}
}

// ResolveFace returns the font that draws r. If none does, the built-in one draws a box.
func (f *Fonts) ResolveFace(r rune) *font.Face {
	if _, ok := f.builtIn.NominalGlyph(r); ok {
		return f.builtIn
	}
	for _, candidate := range f.installed() {
		if candidate.canDraw(r) {
			return candidate.face
		}
	}
	return f.builtIn
}

// emojiFace returns the font of emoji that draws r, or nil.
func (f *Fonts) emojiFace(r rune) *font.Face {
	for _, candidate := range f.installed() {
		if candidate.Emoji && candidate.canDraw(r) {
			return candidate.face
		}
	}
	return nil
}

func (f *Fonts) installed() []*fallback {
	if f.fallbacks == nil {
		f.fallbacks = []*fallback{}
		runRecovering(func() {
			for _, source := range f.find() {
				f.fallbacks = append(f.fallbacks, &fallback{Source: source})
			}
		})
	}
	return f.fallbacks
}

// glyphData returns a glyph as an outline or as a PNG file, or neither.
func glyphData(face *font.Face, id font.GID) (outline *font.GlyphOutline, file []byte) {
	switch data := face.GlyphData(id).(type) {
	case font.GlyphOutline:
		return &data, nil
	case font.GlyphSVG:
		return &data.Outline, nil
	case font.GlyphBitmap:
		if data.Format == font.PNG {
			return nil, data.Data
		}
		return data.Outline, nil
	default:
		return nil, nil
	}
}

// canDraw reports whether the font has a usable glyph for r. It loads the font on first use.
func (f *fallback) canDraw(r rune) bool {
	if f.broken || !f.Has(r) {
		return false
	}
	usable := false
	ok := runRecovering(func() {
		if f.face == nil {
			f.face = load(f.Source)
		}
		usable = f.face != nil && f.hasUsableGlyph(r)
	})
	f.broken = !ok || f.face == nil
	return usable
}

func (f *fallback) hasUsableGlyph(r rune) bool {
	id, ok := f.face.NominalGlyph(r)
	outline, file := glyphData(f.face, id)
	// An emoji font made of coloured layers, which we cannot paint, has empty outlines.
	hasOutline := outline != nil && (len(outline.Segments) > 0 || !f.Emoji)
	return ok && (hasOutline || len(file) > 0)
}

func (f *Fonts) markBroken(face *font.Face) {
	for _, candidate := range f.fallbacks {
		if candidate.face == face {
			candidate.broken = true
		}
	}
}

// load returns nil if the font cannot be read.
func load(source Source) *font.Face {
	file, err := os.Open(source.Path)
	if err != nil {
		return nil
	}
	defer file.Close()
	loaders, err := opentype.NewLoaders(file)
	if err != nil || source.Index >= len(loaders) {
		return nil
	}
	parsed, err := font.NewFont(loaders[source.Index])
	if err != nil {
		return nil
	}
	return font.NewFace(parsed)
}

// runRecovering calls read, and reports false if it panics.
// The font parser trusts some offsets in a file, and panics on bad ones.
func runRecovering(read func()) (ok bool) {
	defer func() { ok = recover() == nil }()
	read()
	return true
}
