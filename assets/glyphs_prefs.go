package assets

// The glyphs of the file chooser and the settings window.
const (
	GlyphAddFolder Glyph = "M3 7q0-2 2-2h4.2l2.3 2.5H19q2 0 2 2V17q0 2-2 2H5q-2 0-2-2zM12 10.7v5M9.5 13.2h5"
	GlyphAddItem   Glyph = "M12 5.5v13M5.5 12h13"
	GlyphCaution   Glyph = "M3.5 12a8.5 8.5 0 1 0 17 0a8.5 8.5 0 1 0-17 0zM12 7.7v5M12 16.1v.1"
	GlyphDocument  Glyph = "M13.5 3.5h-6q-2 0-2 2v13q0 2 2 2h9q2 0 2-2v-10zM13.5 3.5v5h5"
	GlyphHome      Glyph = "M4.5 10.5L12 4l7.5 6.5V20h-5v-6h-5v6h-5z"
	GlyphKeyboard  Glyph = "M4.5 6h15q2 0 2 2v8q0 2-2 2h-15q-2 0-2-2V8q0-2 2-2zM6.7 10v.1M10.2 10v.1M13.8 10v.1" +
		"M17.3 10v.1M8 14.2h8"
	GlyphParent Glyph = "M12 19V5M6 11l6-6 6 6"
	GlyphShield Glyph = "M12 3.5l7 2.7v5.3q0 6.3-7 9-7-2.7-7-9V6.2z"
	GlyphUnfold Glyph = "M7.5 10l4.5 4.5 4.5-4.5"
)
