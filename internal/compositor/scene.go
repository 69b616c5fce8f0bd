package compositor

import (
	"image"
	"time"

	"snapfall/internal/windowlist"
)

// Point is a place in the logical layout. At a fractional scale it need not be whole.
type Point struct{ X, Y float64 }

// Rect is an area of the logical layout.
type Rect struct{ X, Y, Width, Height float64 }

// RectOf converts a whole rectangle.
func RectOf(r image.Rectangle) Rect {
	return Rect{X: float64(r.Min.X), Y: float64(r.Min.Y), Width: float64(r.Dx()), Height: float64(r.Dy())}
}

// Scene is the desktop at one moment.
type Scene struct {
	// Windows run from bottom to top. They include menus, panels and the wallpaper's window, as far as the
	// compositor tells of them, and leave out Snapfall's overlays.
	Windows []Window
	// Pointer is nil if the compositor does not tell where it is.
	Pointer *Point
	// Animating is set while the compositor may draw a window on its way somewhere, or one that has closed.
	Animating bool
	// Lag is how long the screen may take to follow this list, on a compositor that does not tell when it animates.
	Lag time.Duration
	// ListsPopups is set if every menu and tooltip is among the windows, or lies inside its window's Extent.
	ListsPopups bool
}

// Window is a window as its compositor describes it.
type Window struct {
	// ID is what users name it by. It is never 0, and stays the same in every process while the window lives.
	ID windowlist.WindowID
	// Handle is the compositor's own name for it. No other window of this login ever has the same.
	Handle string
	// ToplevelID is its identifier in ext-foreign-toplevel-list, or empty.
	ToplevelID string

	Title string
	// Class is the application's ID or the X11 class, and Instance a second name.
	Class, Instance string
	Kind            windowlist.WindowKind
	State           windowlist.WindowState
	Active          bool
	// Owner is the window that a dialog or menu belongs to, or 0.
	Owner windowlist.WindowID
	// PID is its process, or 0.
	PID uint32
	// Detached is set for a popup that is no part of another window's picture, such as a notification.
	Detached bool

	// Extent holds everything that it draws. Frame leaves out the shadow, and Content also the title bar and border
	// that the compositor draws.
	Extent, Frame, Content Rect
	// Opacity is from 0 to 1.
	Opacity float64
	// Mirrored is set while the compositor may also draw it outside Extent: in an overview, a window switcher, a
	// task bar's thumbnail or a magnifier. That goes for a minimised window too.
	Mirrored bool
}
