package prefs

import (
	"strings"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

const recorderDP = 230

// recorder shows a hotkey, and takes another when it is pressed.
type recorder struct {
	row   *row
	pad   *pad
	label *fyne.Container
	off   *widgets.Button
	text  string
	// stop is set during a recording, and started counts them.
	stop    func()
	started int
}

func newRecorder(r *row) (control, fyne.CanvasObject) {
	c := &recorder{row: r, label: container.NewCenter()}
	c.pad = newPad(r.view.frame, container.NewStack(room(recorderDP, controlDP), c.label), c.start)
	c.pad.onLeft = c.finish
	c.pad.onTapped = func() {
		if c.stop != nil {
			c.finish()
		} else {
			c.start()
		}
	}
	c.off = widgets.NewButton(widgets.Flat, assets.GlyphClose, "", func() {
		// The button is about to be disabled, and Tab would not find its way on from there.
		r.view.frame.Focus(c.pad)
		r.change("")
	}).Hinted(lang.L("Turn off"))
	return c, flex.Row(4, 0, c.pad, c.off)
}

func (c *recorder) show(value string) {
	text := strings.NewReplacer("+", " + ", "&", " & ").Replace(value)
	colour := theme.ColorNameForeground
	if c.stop != nil {
		text = lang.L("Press the new hotkey…")
		colour = theme.ColorNamePrimary
	} else if value == "" {
		text = lang.L("Off")
		colour = theme.ColorNamePlaceHolder
	}
	if text != c.text {
		c.text = text
		refill(c.label, widgets.Line(widgets.Shorten(text, labelDP, recorderDP-12, fyne.TextStyle{}), labelDP, colour, false))
		c.pad.mark(&c.pad.active, c.stop != nil)
	}
	c.off.SetEnabled(value != "")
}

func (c *recorder) start() {
	if c.stop != nil {
		return
	}
	c.started++
	started := c.started
	c.stop = c.row.view.store.Record(func(value string, ok bool, err error) {
		if c.stop != nil && started == c.started {
			c.finish()
			c.row.answered(value, ok, err)
		}
	})
	c.row.prompt = note{text: lang.L("Esc cancels. Backspace turns this hotkey off.")}
	c.row.failure = note{}
	c.show(c.row.value)
	c.row.annotate()
}

func (c *recorder) finish() {
	if c.stop == nil {
		return
	}
	c.stop()
	c.stop = nil
	c.row.prompt = note{}
	c.show(c.row.value)
	c.row.annotate()
}
