package prefs

import (
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// ShowLines opens a dialog with lines for the user to paste somewhere, and a button that copies them.
func (v *View) ShowLines(title, detail string, lines []string, copyAll func()) {
	const width = 600
	var shown []fyne.CanvasObject
	for _, line := range lines {
		shown = append(shown, widgets.Paragraph(line, hintDP+1, width-2*marginDP, theme.ColorNameForeground))
	}
	first := widgets.NewButton(widgets.Primary, "", lang.L("Copy"), func() {
		v.root.CloseSheet()
		copyAll()
	})
	body := widgets.VBox(14,
		widgets.Heading(title, 17, width),
		widgets.Paragraph(detail, labelDP, width, theme.ColorNamePlaceHolder),
		card(widgets.VBox(6, shown...)))
	cancel := widgets.NewButton(widgets.Outlined, "", lang.L("Cancel"), v.root.CloseSheet)
	v.root.Dialog(withMinWidth(width, body), first, cancel, first)
}
