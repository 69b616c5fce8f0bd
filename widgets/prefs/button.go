package prefs

import (
	"cmp"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
)

// rowButton is the control of a Button row. It ignores clicks until the store has finished the last one.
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

// show uses the value as the label if the row has no Verb. A button without a label is hidden.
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
