package uitest

import (
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"

	"snapfall/app/internal/ui"
	"snapfall/widgets"
)

// Window implements ui.NativeWindow on a canvas of Fyne's test driver. It belongs to the test's goroutine.
type Window struct {
	Title  string
	Shown  bool
	Closed bool
	// Raised counts the calls of Raise.
	Raised int

	host    *Host
	options ui.WindowOptions
	window  fyne.Window
	bounds  image.Rectangle
}

// NewWindow implements ui.Host.
func (h *Host) NewWindow(options ui.WindowOptions) ui.NativeWindow {
	w := &Window{Title: options.Title, host: h, options: options}
	h.Windows = append(h.Windows, w)
	return w
}

// AwaitWindow plays frames until a further window has been made, and returns it.
func (h *Host) AwaitWindow() *Window {
	h.t.Helper()
	before := len(h.Windows)
	h.Await("a window opens", func() bool { return len(h.Windows) > before })
	return h.Windows[before]
}

// Objects returns everything that shows in an object, itself included.
func Objects(object fyne.CanvasObject) []fyne.CanvasObject {
	if object == nil || !object.Visible() {
		return nil
	}
	var parts []fyne.CanvasObject
	switch object := object.(type) {
	case *fyne.Container:
		parts = object.Objects
	case fyne.Widget:
		parts = test.WidgetRenderer(object).Objects()
	}
	all := []fyne.CanvasObject{object}
	for _, part := range parts {
		all = append(all, Objects(part)...)
	}
	return all
}

// Text returns all the text that shows in an object, joined by spaces.
func Text(object fyne.CanvasObject) string {
	var words []string
	for _, part := range Objects(object) {
		if text, ok := part.(*canvas.Text); ok {
			words = append(words, strings.Fields(text.Text)...)
		}
	}
	return strings.Join(words, " ")
}

// Front returns what the user can reach: the open dialog or menu, or else the content.
func (w *Window) Front() fyne.CanvasObject {
	if w.Asking() {
		return w.window.Canvas().Overlays().Top()
	}
	return w.options.Content
}

// Asking reports whether a dialog or a menu is open.
func (w *Window) Asking() bool { return w.window.Canvas().Overlays().Top() != nil }

// Shows reports whether a text is in front.
func (w *Window) Shows(text string) bool { return strings.Contains(Text(w.Front()), text) }

// AwaitText plays frames until a text is in front.
func (w *Window) AwaitText(text string) {
	w.host.t.Helper()
	w.host.Await("the window shows "+text, func() bool { return w.Shows(text) })
}

// AwaitClosed plays frames until the window has closed.
func (w *Window) AwaitClosed() {
	w.host.t.Helper()
	w.host.Await("the window closes", func() bool { return w.Closed })
}

// Click waits for an enabled button with a label, and presses it.
func (w *Window) Click(label string) {
	w.host.t.Helper()
	var found *widgets.Button
	w.host.Await("the window has the button "+label, func() bool {
		for _, object := range Objects(w.Front()) {
			if button, ok := object.(*widgets.Button); ok && button.Label == label && !button.Disabled() {
				found = button
				return true
			}
		}
		return false
	})
	found.Tapped(nil)
}

// Answer waits for a dialog, and presses one of its buttons.
func (w *Window) Answer(label string) {
	w.host.t.Helper()
	w.host.Await("a dialog opens", w.Asking)
	w.Click(label)
}

// Press presses a key and lets it go. A key that the window does not use goes to the part that has the focus.
func (w *Window) Press(mods fyne.KeyModifier, name fyne.KeyName) {
	use := w.options.Key(ui.Keystroke{Name: name, Mods: mods, Down: true})
	if focused := w.window.Canvas().Focused(); use == ui.KeyUnused && focused != nil {
		focused.TypedKey(&fyne.KeyEvent{Name: name})
	}
	w.options.Key(ui.Keystroke{Name: name, Mods: mods})
}

// Type types a text.
func (w *Window) Type(text string) {
	for _, char := range text {
		use := w.options.Key(ui.Keystroke{Char: char, Down: true})
		if focused := w.window.Canvas().Focused(); use == ui.KeyUnused && focused != nil {
			focused.TypedRune(char)
		}
	}
}

// Drop drops files on the window.
func (w *Window) Drop(paths ...string) { w.options.Dropped(paths) }

// RequestClose is a click on the window's close button.
func (w *Window) RequestClose() { w.options.CloseRequested() }

// Show implements ui.NativeWindow.
func (w *Window) Show(size fyne.Size) {
	w.window = test.NewWindow(w.options.Content)
	w.window.SetPadded(false)
	w.window.Resize(size)
	w.Shown = true
}

// ShowAt implements ui.NativeWindow.
func (w *Window) ShowAt(bounds image.Rectangle) {
	w.bounds = bounds
	w.Show(fyne.NewSize(float32(bounds.Dx()), float32(bounds.Dy())))
}

// Raise implements ui.NativeWindow.
func (w *Window) Raise() {
	w.Raised++
	w.Shown = true
}

// Close implements ui.NativeWindow.
func (w *Window) Close() {
	w.Shown = false
	w.Closed = true
}

// Hide implements ui.NativeWindow.
func (w *Window) Hide() { w.Shown = false }

// SetTitle implements ui.NativeWindow.
func (w *Window) SetTitle(title string) { w.Title = title }

// Bounds implements ui.NativeWindow.
func (w *Window) Bounds() image.Rectangle { return w.bounds }

// Move implements ui.NativeWindow.
func (w *Window) Move(corner image.Point) { w.bounds = w.bounds.Add(corner.Sub(w.bounds.Min)) }

// Resize implements ui.NativeWindow.
func (w *Window) Resize(size image.Point) { w.bounds.Max = w.bounds.Min.Add(size) }

// HasFocus implements ui.NativeWindow. It is false, so that no test talks to the machine's input method.
func (*Window) HasFocus() bool { return false }

// Handle implements ui.NativeWindow.
func (*Window) Handle() uintptr { return 0 }

// Scale implements ui.NativeWindow.
func (*Window) Scale() float32 { return 1 }

// KeepAbove implements ui.NativeWindow.
func (*Window) KeepAbove() {}

// Hovered implements ui.NativeWindow.
func (*Window) Hovered() bool { return false }

// LeftButtonDown implements ui.NativeWindow.
func (*Window) LeftButtonDown() bool { return false }

// HeldKeys implements ui.NativeWindow.
func (*Window) HeldKeys() ui.HeldKeys { return ui.HeldKeys{} }
