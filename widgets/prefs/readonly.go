package prefs

import (
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// readOnlyText is the control of a ReadOnly row.
type readOnlyText struct {
	view  *View
	label *fyne.Container
	text  string
}

func newReadOnlyText(r *row) (control, fyne.CanvasObject) {
	c := &readOnlyText{view: r.view, label: container.NewStack()}
	return c, c.label
}

func (c *readOnlyText) show(value string) {
	if value != c.text {
		c.text = value
		const width = cardInnerWidthDP - marginDP - minCaptionWidthDP
		setChild(c.label, widgets.ShortLine(value, labelDP, width, theme.ColorNamePlaceHolder))
		c.view.relayout()
	}
}

func (*readOnlyText) finish() {}
