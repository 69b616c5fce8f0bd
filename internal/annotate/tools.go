package annotate

import "snapfall/assets"

// Tool identifies an editor tool.
type Tool int

// The tools. Package editor exports these values, so add a new one at the end; Tools sets the order of the tool bar.
const (
	Select Tool = iota
	Crop
	Arrow
	Line
	Rectangle
	Ellipse
	Pen
	Highlighter
	Text
	Step
	Redact
	Picker
	Cut
	Ruler
	Spotlight
	Magnifier
	SelectText

	toolCount = iota
)

// Cursor is the shape of the pointer over the picture.
type Cursor int

// The cursors.
const (
	CrosshairCursor Cursor = iota
	ArrowCursor
	TextCursor
)

// Options says which controls a window shows while a tool is active.
type Options int

// The sets of controls.
const (
	// StyleOptions are the colours and the widths.
	StyleOptions Options = iota
	// CropOptions are the buttons that apply and reset the crop.
	CropOptions
	// HintOnly shows the tool's Hint instead of controls.
	HintOnly
	// PictureTextOptions are the button that copies the selected text, and how far the picture has been read.
	PictureTextOptions
)

// ToolInfo is one row of the table of tools.
type ToolInfo struct {
	Tool Tool
	// Label and Hint are in English, and are translated where they are shown.
	Label, Hint string
	// Key is the capital letter that chooses the tool.
	Key   string
	Glyph assets.Glyph
	// StartsGroup puts a separator before the tool's button.
	StartsGroup bool
	Cursor      Cursor
	Options     Options
	// ChangesCanvas is set if the tool changes the extent of the picture, and does not draw on it.
	ChangesCanvas bool
	// InMenu is set if the tool is in the Image menu, and has no button.
	InMenu bool
	// Variants lists the forms that the tool's marks can take. It is empty if there is only one.
	// The chosen index is stored on disk, so add a new one at the end.
	Variants []Variant

	// create is the constructor in the tool's own file.
	create func() *toolImpl
}

// WorksInPlace reports whether the selector offers the tool.
func (info ToolInfo) WorksInPlace() bool { return !info.ChangesCanvas && info.Tool != SelectText }

// Tools returns the table of tools, in the order of the tool bar.
// A new tool needs a constant, a row here, and a file tool_NAME.go with its constructor.
func Tools() []ToolInfo {
	return []ToolInfo{
		{
			Tool:   Select,
			Label:  "Select and move",
			Key:    "V",
			Glyph:  assets.GlyphPointer,
			Cursor: ArrowCursor,
			create: newSelectTool,
		},
		{
			Tool:          Crop,
			Label:         "Crop",
			Key:           "C",
			Glyph:         assets.GlyphCrop,
			Options:       CropOptions,
			ChangesCanvas: true,
			create:        newCropTool,
		},
		{
			Tool:        Arrow,
			Label:       "Arrow",
			Key:         "A",
			Glyph:       assets.GlyphArrow,
			StartsGroup: true,
			create:      newArrowTool,
		},
		{
			Tool:   Line,
			Label:  "Line",
			Key:    "L",
			Glyph:  assets.GlyphLine,
			create: newLineTool,
		},
		{
			Tool:     Rectangle,
			Label:    "Rectangle",
			Key:      "R",
			Glyph:    assets.GlyphRectangle,
			Variants: []Variant{{"Outline", assets.GlyphRectangle}, {"Filled", assets.GlyphRectangleFilled}},
			create:   newRectangleTool,
		},
		{
			Tool:     Ellipse,
			Label:    "Ellipse",
			Key:      "E",
			Glyph:    assets.GlyphEllipse,
			Variants: []Variant{{"Outline", assets.GlyphEllipse}, {"Filled", assets.GlyphEllipseFilled}},
			create:   newEllipseTool,
		},
		{
			Tool:   Pen,
			Label:  "Pen",
			Key:    "P",
			Glyph:  assets.GlyphPen,
			create: newPenTool,
		},
		{
			Tool:   Highlighter,
			Label:  "Highlighter",
			Key:    "H",
			Glyph:  assets.GlyphHighlighter,
			create: newHighlighterTool,
		},
		{
			Tool:        Text,
			Label:       "Text",
			Key:         "T",
			Glyph:       assets.GlyphLetter,
			StartsGroup: true,
			Cursor:      TextCursor,
			Variants: []Variant{
				{"Plain text", assets.GlyphLetter},
				{"With a background", assets.GlyphTextBox},
				{"With a pointer", assets.GlyphTextPointer},
			},
			create: newTextTool,
		},
		{
			Tool:   Step,
			Label:  "Numbered step",
			Key:    "N",
			Glyph:  assets.GlyphStep,
			create: newStepTool,
		},
		{
			Tool:    Redact,
			Label:   "Redact",
			Hint:    "Drag over what must not be seen. Nothing of it is saved.",
			Key:     "X",
			Glyph:   assets.GlyphRedact,
			Options: HintOnly,
			Variants: []Variant{
				{"Black box", assets.GlyphRedact},
				{"Mosaic", assets.GlyphMosaic},
				{"Blur", assets.GlyphBlur},
			},
			create: newRedactTool,
		},
		{
			Tool:   Ruler,
			Label:  "Ruler",
			Key:    "U",
			Glyph:  assets.GlyphRuler,
			create: newRulerTool,
		},
		{
			Tool:     Magnifier,
			Label:    "Magnifier",
			Key:      "M",
			Glyph:    assets.GlyphMagnifier,
			Variants: []Variant{{"Enlarge beside", assets.GlyphCallout}, {"Enlarge in place", assets.GlyphMagnifier}},
			create:   newMagnifierTool,
		},
		{
			Tool:     Spotlight,
			Label:    "Spotlight",
			Hint:     "Drag over what matters. The rest is dimmed.",
			Key:      "S",
			Glyph:    assets.GlyphSpotlight,
			Options:  HintOnly,
			Variants: []Variant{{"Rectangle", assets.GlyphRectangle}, {"Ellipse", assets.GlyphEllipse}},
			create:   newSpotlightTool,
		},
		{
			Tool:        Picker,
			Label:       "Pick a colour",
			Key:         "I",
			Glyph:       assets.GlyphPicker,
			StartsGroup: true,
			create:      newPickerTool,
		},
		{
			Tool:    SelectText,
			Label:   "Select text",
			Key:     "W",
			Glyph:   assets.GlyphText,
			Cursor:  TextCursor,
			Options: PictureTextOptions,
			create:  newSelectTextTool,
		},
		{
			Tool:          Cut,
			Label:         "Cut out a strip",
			Hint:          "Drag across the rows or columns to remove.",
			Key:           "K",
			Glyph:         assets.GlyphCutRows,
			Options:       HintOnly,
			ChangesCanvas: true,
			InMenu:        true,
			Variants: []Variant{
				{"Horizontal strip", assets.GlyphCutRows},
				{"Vertical strip", assets.GlyphCutColumns},
			},
			create: newCutTool,
		},
	}
}

// InfoOf returns a tool's row of the table, or the zero value if it has none.
func InfoOf(tool Tool) ToolInfo {
	for _, info := range Tools() {
		if info.Tool == tool {
			return info
		}
	}
	return ToolInfo{}
}

// ToolTexts returns the texts of the table that need a translation.
func ToolTexts() (texts []string) {
	for _, info := range Tools() {
		texts = append(texts, info.Label)
		if info.Hint != "" {
			texts = append(texts, info.Hint)
		}
		for _, variant := range info.Variants {
			texts = append(texts, variant.Label)
		}
	}
	return texts
}

// newTools creates one of each tool, for one editor.
func newTools() map[Tool]*toolImpl {
	tools := map[Tool]*toolImpl{}
	for _, info := range Tools() {
		tool := info.create()
		tool.id = info.Tool
		tool.worksInPlace = info.WorksInPlace()
		tool.variants = info.Variants
		tools[info.Tool] = tool
	}
	return tools
}
