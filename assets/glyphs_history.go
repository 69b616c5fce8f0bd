package assets

// The glyphs for recordings that have been saved.
const (
	GlyphPlay Glyph = "M7.5 5.9q0-1.6 1.4-.8l9.7 6.1q1.3.8 0 1.6l-9.7 6.1q-1.4.8-1.4-.8z"
	GlyphFilm Glyph = "M6 4.5h12q2.5 0 2.5 2.5v10q0 2.5-2.5 2.5H6q-2.5 0-2.5-2.5V7Q3.5 4.5 6 4.5z" +
		"M8 4.5v15M16 4.5v15M3.5 9.5H8M3.5 14.5H8M16 9.5h4.5M16 14.5h4.5"
)
