package assets

// The editor's glyphs.
const (
	GlyphArrow    Glyph = "M5 19L19 5M10 5h9v9"
	GlyphBackdrop Glyph = "M6 3.5h12q2.5 0 2.5 2.5v12q0 2.5-2.5 2.5H6q-2.5 0-2.5-2.5V6Q3.5 3.5 6 3.5z" +
		"M9.5 8.5h5q1.5 0 1.5 1.5v4q0 1.5-1.5 1.5h-5Q8 15.5 8 14v-4q0-1.5 1.5-1.5z"
	GlyphBlur    Glyph = "M12 3.5C9 7.5 6 10.8 6 14.5a6 6 0 0 0 12 0c0-3.7-3-7-6-11zM9.3 14.7q.3 2.3 2.5 2.7"
	GlyphCallout Glyph = "M9 9a6 6 0 1 0 12 0a6 6 0 1 0-12 0zM3 18.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0z" +
		"M7.4 16.6l3.2-3.2"
	GlyphCutColumns Glyph = "M3.5 4h3.5v16H3.5M20.5 4H17v16h3.5M12 3v2.5M12 10.7v2.6M12 18.5V21"
	GlyphCutRows    Glyph = "M4 3.5V7h16V3.5M4 20.5V17h16v3.5M3 12h2.5M10.7 12h2.6M18.5 12H21"
	GlyphMagnifier  Glyph = GlyphSearch + "M8.2 10.5h4.6M10.5 8.2v4.6"
	GlyphMosaic     Glyph = "M5 5h3v3H5zM16 5h3v3h-3zM10.5 10.5h3v3h-3zM5 16h3v3H5zM16 16h3v3h-3z" +
		"M6.5 5v3M17.5 5v3M12 10.5v3M6.5 16v3M17.5 16v3M12 6.5v.1M6.5 12v.1M17.5 12v.1M12 17.5v.1"
	GlyphResize      Glyph = "M4 9V6q0-2 2-2h12q2 0 2 2v12q0 2-2 2h-3M4 13h7v7H4zM13.5 10.5l3-3M13 7.5h3.5V11"
	GlyphRotateLeft  Glyph = "M4.5 4v5h5M4.8 9A7.8 7.8 0 1 1 4.6 14.5"
	GlyphRotateRight Glyph = "M19.5 4v5h-5M19.2 9A7.8 7.8 0 1 0 19.4 14.5"
	GlyphRuler       Glyph = "M3 16L16 3l5 5L8 21zM6.5 12.5l2 2M9.5 9.5l2 2M12.5 6.5l2 2"
	GlyphSpotlight   Glyph = "M8 12a4 4 0 1 0 8 0a4 4 0 1 0-8 0zM12 3v2M12 19v2M3 12h2M19 12h2" +
		"M5.6 5.6L7 7M17 17l1.4 1.4M5.6 18.4L7 17M17 7l1.4-1.4"
	GlyphSuggest Glyph = "M3.5 14h17v5.5h-17zM3.5 15.8h17M3.5 17.7h17M3.5 8.5h6" +
		"M16.5 3q.5 3.5 4 4q-3.5.5-4 4q-.5-3.5-4-4q3.5-.5 4-4z"
	GlyphTextBox Glyph = "M6 4h12q2.5 0 2.5 2.5v11Q20.5 20 18 20H6q-2.5 0-2.5-2.5v-11Q3.5 4 6 4z" +
		"M8.5 8.7h7M12 8.7V16"
	GlyphTextPointer Glyph = "M6 3.5h12q2.5 0 2.5 2.5v8.5Q20.5 17 18 17h-6.5L7 21v-4H6" +
		"q-2.5 0-2.5-2.5V6Q3.5 3.5 6 3.5zM9 7.5h6M12 7.5v6"
	GlyphCrop          Glyph = "M7 3v12q0 2 2 2h12M3 7h12q2 0 2 2v12"
	GlyphEllipse       Glyph = "M3 12a9 7.5 0 1 0 18 0a9 7.5 0 1 0-18 0z"
	GlyphEllipseFilled Glyph = GlyphEllipse + "M8 6.2h8M5.5 7.7h13M4.5 9.1h15M4 10.5h16M3.5 12h17M4 13.5h16" +
		"M4.5 14.9h15M5.5 16.3h13M8 17.8h8"
	GlyphHighlighter Glyph = "M8 11.5L15.5 4l5 5-7.5 7.5zM8 11.5L6.5 16l2 2 4.5-1.5M6.5 16L3 19.5h4L8.5 18M13 20.5h7.5"
	GlyphLetter      Glyph = "M5.5 7.5V5h13v2.5M12 5v14M9 19h6"
	GlyphLine        Glyph = "M5 19L19 5"
	GlyphNone        Glyph = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0zM5.7 18.3L18.3 5.7"
	GlyphPalette     Glyph = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0zM12 8v8M8 12h8"
	GlyphPen         Glyph = "M3.5 14C6 9 9.5 4.5 11.5 5.5S6.5 16 9 17.5s6-8 8-7-1.5 7 .5 8c1 .5 2-.5 3-1.5"
	GlyphPicker      Glyph = "M12 6.5l5.5 5.5M13.5 8l3.3-3.3q1.4-1.4 2.7-.2t-.2 2.7L16 10.5" +
		"M13 7.5l-7.5 7.5-.5 2.7L3.8 20.2l2.5-1.2 2.7-.5 7.5-7.5"
	GlyphPointer         Glyph = "M5.5 4l13.5 7.5-6 1.7L10.5 19.5z"
	GlyphRectangle       Glyph = "M5.5 5.5h13q2 0 2 2v9q0 2-2 2h-13q-2 0-2-2v-9q0-2 2-2z"
	GlyphRectangleFilled Glyph = GlyphRectangle + "M4 6.8h16M4 8.1h16M4 9.4h16M4 10.7h16M4 12h16M4 13.3h16M4 14.6h16" +
		"M4 15.9h16M4 17.2h16"
	GlyphRedact  Glyph = "M4 4.5h16M4 19.5h10M4 9.5h16v5H4zM4 11.2h16M4 12.8h16"
	GlyphRedo    Glyph = "M15.5 5l4 4-4 4M19.5 9H10a5 5 0 0 0 0 10h5.5"
	GlyphReplace Glyph = "M4.5 8.5h14M15 5l3.5 3.5L15 12M19.5 15.5h-14M9 12l-3.5 3.5L9 19"
	GlyphStep    Glyph = "M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0zM10 9.7L12.5 8v8"
	GlyphZoomIn  Glyph = "M6 12h12M12 6v12"
	GlyphZoomOut Glyph = "M6 12h12"
)
