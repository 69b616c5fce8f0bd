package uitest

import (
	"context"
	"image"
	"sync"

	"snapfall/capture"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/desktop/tray/popup"
	"snapfall/internal/selection"
)

// Display returns the fake desktop's one display.
func Display() image.Rectangle { return image.Rect(0, 0, 1280, 800) }

// Desktop implements ui.Desktop. Any goroutine may use it.
type Desktop struct {
	mu       sync.Mutex
	pointer  image.Point
	selector func(selection.Event)
	menu     func(popup.Event)
}

func newDesktop() *Desktop { return &Desktop{pointer: Display().Max.Div(2)} }

// MovePointer puts the pointer somewhere. It starts in the middle.
func (d *Desktop) MovePointer(to image.Point) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.pointer = to
}

// SelectorInput returns where the selector wants its events, or nil while it has not taken the input.
func (d *Desktop) SelectorInput() func(selection.Event) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.selector
}

// MenuInput returns where the tray menu wants its events, or nil while it has not taken the input.
func (d *Desktop) MenuInput() func(popup.Event) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.menu
}

// Pointer implements ui.Desktop.
func (d *Desktop) Pointer() (image.Point, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.pointer, nil
}

// DragPointer implements ui.Desktop. No button is ever held.
func (d *Desktop) DragPointer() (image.Point, bool) {
	pointer, _ := d.Pointer()
	return pointer, false
}

// TakeInput implements ui.Desktop.
func (d *Desktop) TakeInput(send func(selection.Event)) (release func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.selector = send
	return func() { d.TakeInput(nil) }
}

// SetCursor implements ui.Desktop.
func (*Desktop) SetCursor(overlay.Cursor) {}

// InputState implements ui.Desktop. The input is held at once.
func (*Desktop) InputState() (<-chan struct{}, <-chan error) {
	held := make(chan struct{})
	close(held)
	return held, nil
}

// TakeMenuInput implements ui.Desktop.
func (d *Desktop) TakeMenuInput(ctx context.Context, send func(popup.Event)) (release func(), err error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.menu = send
	return func() { _, _ = d.TakeMenuInput(ctx, nil) }, nil
}

// FreeArea implements ui.Desktop.
func (*Desktop) FreeArea(display image.Rectangle) image.Rectangle { return display }

// Zoom implements ui.Desktop.
func (*Desktop) Zoom(image.Rectangle) capture.Zoom { return 1 }

// ExpectForeign implements ui.Desktop.
func (*Desktop) ExpectForeign() {}

// Settle implements ui.Desktop.
func (*Desktop) Settle(context.Context) error { return nil }

// ForwardStrayKeys implements ui.Desktop.
func (*Desktop) ForwardStrayKeys(context.Context, uintptr) {}
