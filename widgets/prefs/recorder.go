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

const recorderWidthDP = 230

// recorder shows a hotkey, and records a new one when it is pressed.
type recorder struct {
	row       *row
	pressable *pressable
	label     *fyne.Container
	off       *widgets.Button
	text      string
	// stop is set during a recording.
	stop func()
	// generation counts the recordings, so that a late result of an earlier one is ignored.
	generation int
}

func newRecorder(r *row) (control, fyne.CanvasObject) {
	c := &recorder{row: r, label: container.NewCenter()}
	content := container.NewStack(spacer(recorderWidthDP, controlHeightDP), c.label)
	c.pressable = newPressable(r.view.root, content, c.start)
	c.pressable.onFocusLost = c.finish
	c.pressable.onTapped = func() {
		if c.stop != nil {
			c.finish()
		} else {
			c.start()
		}
	}
	c.off = widgets.NewButton(widgets.Flat, assets.GlyphClose, "", func() {
		// The button is about to be disabled, and Tab does not move on from a disabled widget.
		r.view.root.Focus(c.pressable)
		r.change("")
	}).Hinted(lang.L("Turn off"))
	return c, flex.Row(4, 0, c.pressable, c.off)
}

func (c *recorder) show(value string) {
	text := strings.NewReplacer("+", " + ", "&", " & ").Replace(value)
	colour := theme.ColorNameForeground
	if c.stop != nil {
		text = lang.L("Press the new shortcut…")
		colour = theme.ColorNamePrimary
	} else if value == "" {
		text = lang.L("Off")
		colour = theme.ColorNamePlaceHolder
	}
	if text != c.text {
		c.text = text
		shortened := widgets.Shorten(text, labelDP, recorderWidthDP-12, fyne.TextStyle{})
		setChild(c.label, widgets.TextLine(shortened, labelDP, colour, false))
		c.pressable.setState(&c.pressable.active, c.stop != nil)
	}
	c.off.SetEnabled(value != "")
}

func (c *recorder) start() {
	if c.stop != nil {
		return
	}
	c.generation++
	generation := c.generation
	c.stop = c.row.view.store.Record(func(value string, ok bool, err error) {
		if c.stop != nil && generation == c.generation {
			c.finish()
			c.row.applyResult(value, ok, err)
		}
	})
	c.row.prompt = note{text: lang.L("Esc cancels. Backspace turns this shortcut off.")}
	c.row.failure = note{}
	c.show(c.row.value)
	c.row.updateNote()
}

func (c *recorder) finish() {
	if c.stop == nil {
		return
	}
	c.stop()
	c.stop = nil
	c.row.prompt = note{}
	c.show(c.row.value)
	c.row.updateNote()
}
