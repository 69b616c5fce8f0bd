package selector

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"

	"snapfall/assets"
	"snapfall/internal/selection"
	"snapfall/widgets"
)

// sizeField is where a size or a ratio is typed.
type sizeField struct {
	open bool
	text string
	// problem says why Enter did not take the text.
	problem string
}

func (w *workbench) canSize() bool {
	return w.setup.Workbench && w.selection.Mode == selection.RegionMode
}

func (w *workbench) openSize() {
	if w.canSize() && !w.selection.Busy() {
		w.size = sizeField{open: true}
	}
}

func (w *workbench) editSize(key widgets.Key, isPress bool, text string) {
	const maxLength = 16
	field := &w.size
	switch {
	case text != "" && len(field.text) < maxLength:
		*field = sizeField{open: true, text: field.text + text}
	case !isPress:
	case key.Name == fyne.KeyBackspace:
		_, length := utf8.DecodeLastRuneInString(field.text)
		*field = sizeField{open: true, text: field.text[:len(field.text)-length]}
	case key.Repeated:
	case key.Name == fyne.KeyEscape:
		*field = sizeField{}
	case key.Name == fyne.KeyReturn, key.Name == fyne.KeyTab:
		field.problem = w.applySize(strings.TrimSpace(field.text))
		field.open = field.problem != ""
	}
}

// applySize returns what is wrong with a text, if it cannot be used.
func (w *workbench) applySize(text string) (problem string) {
	if text == "" {
		return ""
	}
	if ratio, err := selection.ParseRatio(text); err == nil {
		w.selection.SetRatio(ratio)
		return ""
	}
	size, err := selection.ParseSize(text)
	if err != nil {
		return lang.L("That is neither a size such as 800x600 nor a ratio such as 16:9")
	}
	if err := w.selection.SetSize(size); err != nil {
		return lang.L("That is larger than the desktop, which is {{.X}} × {{.Y}}", w.screen.desktop.Size())
	}
	return ""
}

// sizeButton shows the size of the region or what holds it, and becomes the field.
func (w *workbench) sizeButton() button {
	b := newButton(assets.GlyphSize, withKey(lang.L("Type a size or a ratio"), "Tab"), w.openSize)
	b.Disabled = !w.canSize()
	ratio := w.selection.Ratio
	switch {
	case w.size.open:
		b.Editing = true
		b.Label = w.size.text
		b.Hint = w.size.problem
		if b.Hint == "" {
			b.Hint = lang.L("Type a size such as 800x600 or a ratio such as 16:9, then Enter")
		}
	case w.selection.Handles:
		b.Label = sizeLabel(w.selection.Region.Size())
	case w.selection.Fixed != image.Point{}:
		b.Label = sizeLabel(w.selection.Fixed)
		b.Chosen = true
	case ratio != image.Point{}:
		b.Label = ratioLabel(ratio)
		b.Chosen = true
	}
	return b
}

// ratioButtons offers the usual ratios, and shows any other that has been given.
func (w *workbench) ratioButtons() (buttons []button) {
	ratios := []image.Point{{}, {1, 1}, {4, 3}, {3, 2}, {16, 9}, {9, 16}}
	if !slices.Contains(ratios, w.selection.Ratio) {
		ratios = append(ratios, w.selection.Ratio)
	}
	for _, ratio := range ratios {
		b := newButton("", lang.L("Hold the region to this ratio"), func() { w.selection.SetRatio(ratio) })
		b.Label = ratioLabel(ratio)
		if ratio == (image.Point{}) {
			b.Label = lang.L("Free")
			b.Hint = lang.L("Any width and height")
		}
		b.Chosen = ratio == w.selection.Ratio && w.selection.Fixed == image.Point{}
		buttons = append(buttons, b)
	}
	return buttons
}

func sizeLabel(size image.Point) string { return fmt.Sprintf("%d × %d", size.X, size.Y) }

func ratioLabel(ratio image.Point) string { return fmt.Sprintf("%d:%d", ratio.X, ratio.Y) }
