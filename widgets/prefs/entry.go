package prefs

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// entry extends Fyne's text field: it reports losing the focus, lets its owner handle keys first, and never takes Tab.
type entry struct {
	widget.Entry
	onFocusLost func()
	// onKey reports whether it has used the key.
	onKey func(fyne.KeyName) bool
}

func newEntry(placeholder string) *entry {
	e := &entry{onFocusLost: func() {}, onKey: func(fyne.KeyName) bool { return false }}
	e.PlaceHolder = placeholder
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	return e
}

func (*entry) AcceptsTab() bool { return false }

func (e *entry) FocusLost() {
	e.Entry.FocusLost()
	e.onFocusLost()
}

func (e *entry) TypedKey(event *fyne.KeyEvent) {
	if !e.onKey(event.Name) {
		e.Entry.TypedKey(event)
	}
}
