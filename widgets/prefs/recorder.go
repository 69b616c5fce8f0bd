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

// keyField shows a hotkey, and records a new one when it is pressed.
type keyField struct {
	*pressable
	store Store
	// placeholder stands for no hotkey.
	placeholder string
	// onRecording is called when a recording starts or ends, and onResult with what has come of it.
	onRecording func(isRecording bool)
	onResult    func(value string, ok bool, err error)

	label       *fyne.Container
	value, text string
	// stop is set during a recording.
	stop func()
	// generation counts the recordings, so that a late result of an earlier one is ignored.
	generation int
}

func newKeyField(v *View, placeholder string) *keyField {
	f := &keyField{store: v.store, placeholder: placeholder, label: container.NewCenter()}
	content := container.NewStack(spacer(recorderWidthDP, controlHeightDP), f.label)
	f.pressable = newPressable(v.root, content, f.start)
	f.onFocusLost = f.finish
	f.onTapped = func() {
		if f.stop != nil {
			f.finish()
		} else {
			f.start()
		}
	}
	return f
}

// spacedKey returns a hotkey as the window shows it.
func spacedKey(value string) string {
	return strings.NewReplacer("+", " + ", "&", " & ").Replace(value)
}

func (f *keyField) show(value string) {
	f.value = value
	text := spacedKey(value)
	colour := theme.ColorNameForeground
	if f.stop != nil {
		text = lang.L("Press the new shortcut…")
		colour = theme.ColorNamePrimary
	} else if value == "" {
		text = f.placeholder
		colour = theme.ColorNamePlaceHolder
	}
	if text != f.text {
		f.text = text
		shortened := widgets.Shorten(text, labelDP, recorderWidthDP-12, fyne.TextStyle{})
		setChild(f.label, widgets.TextLine(shortened, labelDP, colour, false))
		f.setState(&f.active, f.stop != nil)
	}
}

func (f *keyField) start() {
	if f.stop != nil {
		return
	}
	f.generation++
	generation := f.generation
	f.stop = f.store.Record(func(value string, ok bool, err error) {
		if f.stop != nil && generation == f.generation {
			f.finish()
			f.onResult(value, ok, err)
		}
	})
	f.show(f.value)
	f.onRecording(true)
}

func (f *keyField) finish() {
	if f.stop == nil {
		return
	}
	f.stop()
	f.stop = nil
	f.show(f.value)
	f.onRecording(false)
}

// recorder is the control of a row with a hotkey.
type recorder struct {
	*keyField
	off *widgets.Button
}

func newRecorder(r *row) (control, fyne.CanvasObject) {
	c := &recorder{keyField: newKeyField(r.view, lang.L("Off"))}
	c.onResult = r.applyResult
	c.onRecording = func(isRecording bool) {
		r.prompt = note{}
		if isRecording {
			r.prompt = note{text: lang.L("Esc cancels. Backspace turns this shortcut off.")}
			r.failure = note{}
		}
		r.updateNote()
	}
	c.off = widgets.NewButton(widgets.Flat, assets.GlyphClose, "", func() {
		// The button is about to be disabled, and Tab does not move on from a disabled widget.
		r.view.root.Focus(c.pressable)
		r.change("")
	}).Hinted(lang.L("Turn off"))
	return c, flex.Row(4, 0, c.pressable, c.off)
}

func (c *recorder) show(value string) {
	c.keyField.show(value)
	c.off.SetEnabled(value != "")
}
