package editor

import (
	"snapfall/internal/annotate"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
)

// Tool identifies a tool of the tool bar.
type Tool = annotate.Tool

// The tools. The tool bar is built from annotate.Tools, so a new tool works without a constant here.
const (
	Select      = annotate.Select
	Crop        = annotate.Crop
	Arrow       = annotate.Arrow
	Line        = annotate.Line
	Rectangle   = annotate.Rectangle
	Ellipse     = annotate.Ellipse
	Pen         = annotate.Pen
	Highlighter = annotate.Highlighter
	Text        = annotate.Text
	Step        = annotate.Step
	Redact      = annotate.Redact
	Picker      = annotate.Picker
)

// BackdropKey opens and closes the backdrop's panel.
const BackdropKey = fyne.KeyB

// RotateKey turns the picture clockwise, or with Shift the other way. ResizeKey asks for a new size.
const (
	RotateKey = fyne.KeyO
	ResizeKey = fyne.KeyZ
)

// SuggestKey looks for what to redact.
const SuggestKey = fyne.KeyF

// ToolFor returns the tool that a key chooses.
func ToolFor(key widgets.Key) (Tool, bool) {
	for _, info := range annotate.Tools() {
		if fyne.KeyName(info.Key) == key.Name {
			return info.Tool, key.Mods == 0
		}
	}
	return -1, false
}

// translateToolText translates one of annotate.ToolTexts.
func translateToolText(text string) string { return lang.L(text) }
