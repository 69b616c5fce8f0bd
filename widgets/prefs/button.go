package prefs

import (
	"cmp"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// deed is a button that has the store do something.
type deed struct {
	view   *View
	button *widgets.Button
	verb   string
	busy   bool
}

func newDeed(r *row) (control, fyne.CanvasObject) {
	c := &deed{view: r.view, verb: r.Verb}
	c.button = widgets.NewButton(widgets.Outlined, "", r.Verb, func() {
		if c.busy {
			return
		}
		c.busy = true
		r.view.store.Do(r.Key, func(err error) {
			c.busy = false
			r.answered("", false, err)
		})
	})
	return c, widgets.Across(0, c.button)
}

// show changes the label of a deed whose row has no verb. Without a label, it is hidden.
func (c *deed) show(value string) {
	label := cmp.Or(c.verb, value)
	if label != c.button.Label || label == "" && !c.button.Hidden {
		c.button.Label = label
		c.button.Hidden = label == ""
		c.button.Refresh()
		c.view.relayout()
	}
}

func (*deed) finish() {}

// fact shows a value as text.
type fact struct {
	view  *View
	label *fyne.Container
	text  string
}

func newFact(r *row) (control, fyne.CanvasObject) {
	c := &fact{view: r.view, label: container.NewStack()}
	return c, c.label
}

func (c *fact) show(value string) {
	if value != c.text {
		c.text = value
		refill(c.label, widgets.ShortLine(value, labelDP, innerDP-marginDP-captionDP, theme.ColorNamePlaceHolder))
		c.view.relayout()
	}
}

func (*fact) finish() {}

// ShowLines puts up lines that the user is to add somewhere, with a button that copies them.
func (v *View) ShowLines(title, detail string, lines []string, copyAll func()) {
	const width = 600
	var shown []fyne.CanvasObject
	for _, line := range lines {
		shown = append(shown, widgets.Paragraph(line, hintDP+1, width-2*marginDP, theme.ColorNameForeground))
	}
	first := widgets.NewButton(widgets.Primary, "", lang.L("Copy"), func() {
		v.frame.CloseSheet()
		copyAll()
	})
	body := widgets.Down(14,
		widgets.Heading(title, 17, width),
		widgets.Paragraph(detail, labelDP, width, theme.ColorNamePlaceHolder),
		card(widgets.Down(6, shown...)))
	cancel := widgets.NewButton(widgets.Outlined, "", lang.L("Cancel"), v.frame.CloseSheet)
	v.frame.Dialog(atLeast(width, body), first, cancel, first)
}
