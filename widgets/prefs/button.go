package prefs

import (
	"cmp"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// rowButton is a button that has the store do something.
type rowButton struct {
	view   *View
	button *widgets.Button
	verb   string
	busy   bool
}

func newRowButton(r *row) (control, fyne.CanvasObject) {
	c := &rowButton{view: r.view, verb: r.Verb}
	c.button = widgets.NewButton(widgets.Outlined, "", r.Verb, func() {
		if c.busy {
			return
		}
		c.busy = true
		r.view.store.Do(r.Key, func(err error) {
			c.busy = false
			r.applyResult("", false, err)
		})
	})
	return c, widgets.HBox(0, c.button)
}

// show changes the label of a deed whose row has no verb. Without a label, it is hidden.
func (c *rowButton) show(value string) {
	label := cmp.Or(c.verb, value)
	if label != c.button.Label || label == "" && !c.button.Hidden {
		c.button.Label = label
		c.button.Hidden = label == ""
		c.button.Refresh()
		c.view.relayout()
	}
}

func (*rowButton) finish() {}

// readOnlyText shows a value as text.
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
		setChild(c.label, widgets.ShortLine(value, labelDP, cardInnerWidthDP-marginDP-minCaptionWidthDP, theme.ColorNamePlaceHolder))
		c.view.relayout()
	}
}

func (*readOnlyText) finish() {}

// ShowLines puts up lines that the user is to add somewhere, with a button that copies them.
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
