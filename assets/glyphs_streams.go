package assets

// The glyphs of scrolling screenshots and recordings.
const (
	GlyphScroll Glyph = "M6 9V6q0-2.5 2.5-2.5h7Q18 3.5 18 6v3M6 12v.1M18 12v.1M12 8.5v12M7.5 16.2l4.5 4.5 4.5-4.5"
	GlyphRecord Glyph = "M3.5 12a8.5 8.5 0 1 0 17 0a8.5 8.5 0 1 0-17 0z" +
		"M9.2 12a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0zM11 12a1 1 0 1 0 2 0a1 1 0 1 0-2 0z"
	GlyphPause Glyph = "M8.5 5.5v13M15.5 5.5v13"
	GlyphStop  Glyph = "M8 6h8q2 0 2 2v8q0 2-2 2H8q-2 0-2-2V8q0-2 2-2z"
)
