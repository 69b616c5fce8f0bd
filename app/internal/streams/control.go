package streams

import (
	"context"
	"image"
	"time"

	"snapfall/capture"
	"snapfall/internal/scrolling"
)

// Controls puts up the small panel that shows a stream's state and ends it.
type Controls interface {
	// Show places a control outside the area if it can, and otherwise in a corner of its monitor.
	// It fails if no window can be opened.
	Show(ctx context.Context, spec ControlSpec) (Control, error)
}

// ControlSpec describes a control. Its functions must not block.
type ControlSpec struct {
	// Area is what is captured, on the desktop.
	Area     image.Rectangle
	Displays capture.Displays
	// Moves is set for a window that is followed, and so need not stay in Area.
	Moves bool
	// TakesStrip is set if what lies beneath the control cannot be captured. Inside the area, it must then lie at the
	// top, and the rows down to its lower edge are left out.
	TakesStrip bool
	// Done ends the capture and keeps it.
	Done func()
	// A recording has SwitchPause, and a scrolling screenshot has Cancel.
	SwitchPause func()
	Cancel      func()
}

// Control is a control on the screen. Any goroutine may call it, and no call but Close blocks.
type Control interface {
	// Bounds returns all that it covers on the desktop, which never changes.
	Bounds() image.Rectangle
	// ThumbnailSize returns the room for the picture of ShowProgress.
	ThumbnailSize() image.Point
	ShowProgress(progress scrolling.Progress)
	ShowTime(elapsed time.Duration, paused bool)
	Close()
}

// noControl stands in for the control of a request with a Target.
type noControl struct{}

func (noControl) Bounds() image.Rectangle         { return image.Rectangle{} }
func (noControl) ThumbnailSize() image.Point      { return image.Point{} }
func (noControl) ShowProgress(scrolling.Progress) {}
func (noControl) ShowTime(time.Duration, bool)    {}
func (noControl) Close()                          {}
