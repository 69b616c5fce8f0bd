package assets

// The selector's glyphs.
const (
	GlyphDelay    Glyph = "M4.5 13.5a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0zM12 9.5v4l2.5 2M9.5 3h5"
	GlyphPrevious Glyph = "M4.6 9.3A8 8 0 1 1 4.3 14.2M4 4.5v5h5M12 8v4.3l3 1.8"
	GlyphSize     Glyph = "M5.5 5.5h13q2 0 2 2v9q0 2-2 2h-13q-2 0-2-2v-9q0-2 2-2zM7 12V9h3M17 12v3h-3"
)
