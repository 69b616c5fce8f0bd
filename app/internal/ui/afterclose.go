package ui

import "context"

// AfterClose calls closed, unless it is nil, on a goroutine of its own once the window has closed or Snapfall quits.
// Any goroutine may call it.
func (w *Window) AfterClose(closed func()) {
	if closed != nil {
		context.AfterFunc(w.open, closed)
	}
}
