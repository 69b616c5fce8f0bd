package prefs

import (
	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// note is a message under a control. The zero value shows nothing.
type note struct {
	text    string
	isError bool
}

func errorNote(err error) note {
	if err == nil {
		return note{}
	}
	return note{text: err.Error(), isError: true}
}

func (n note) object(width float32) fyne.CanvasObject {
	const (
		symbol = 16
		gap    = 6
	)
	switch {
	case n.text == "":
		return nil
	case n.isError:
		// Only the symbol is red: Fyne's red is too faint for small text, on both backgrounds.
		text := widgets.Paragraph(n.text, hintDP+1, width-symbol-gap, theme.ColorNameForeground)
		return flex.Row(gap, 1, widgets.Symbol(assets.GlyphCaution, symbol, theme.ColorNameError), text)
	}
	return widgets.Paragraph(n.text, hintDP+1, width, theme.ColorNameForeground)
}
