// Package compositor describes what a Wayland compositor can tell and give through an interface of its own. Each
// package below this one speaks to one compositor, and capture/wayland makes a back end of it.
//
// All places are in the compositor's logical layout. All pictures are premultiplied, upright, and the caller's.
package compositor

import (
	"context"
	"errors"
	"image"
)

// ErrUnavailable says that a compositor's own interface does not serve at present, so that the portal has to.
// Wrap it with the reason and the way out.
var ErrUnavailable = errors.New("the compositor's own interface is not available")

// ErrWindowGone says that a window has closed since it was listed.
var ErrWindowGone = errors.New("the window has closed")

// Compositor is what each of them offers. It adds those of the interfaces below that it can serve.
// Making one must not connect to anything. Any goroutine may call it, and any call may fail with ErrUnavailable.
type Compositor interface {
	// Name says how it is reached, such as "KWin's ScreenShot2".
	Name() string
	// Check returns nil if it serves now, and else the reason. Every command calls it, so it must be quick, take no
	// picture and show nothing.
	Check(ctx context.Context) error
	// Scene lists the windows.
	Scene(ctx context.Context) (Scene, error)
	// Activate brings a window to the front, also from another workspace or when it is minimised.
	Activate(ctx context.Context, window Window) error
	// Watch calls changed whenever a window gets the focus, is minimised or closes. It returns when ctx ends or the
	// compositor is lost. changed does not block.
	Watch(ctx context.Context, changed func()) error
}

// Monitor is a monitor of which a picture is wanted.
type Monitor struct {
	// Name is that of its wl_output, such as DP-1.
	Name    string
	Logical image.Rectangle
	// Pixels is its size when upright.
	Pixels image.Point
}

// ScreenRequest says what a picture of the screen holds.
type ScreenRequest struct {
	Monitors []Monitor
	Pointer  bool
}

// ScreenGrabber is a compositor that takes pictures of monitors, without a flash, a sound or a file.
type ScreenGrabber interface {
	// GrabScreen returns an opaque picture of each monitor, of exactly its Pixels.
	GrabScreen(ctx context.Context, request ScreenRequest) ([]*image.RGBA, error)
}

// WindowHider is a compositor that can leave windows out of a picture, without the user seeing them go.
type WindowHider interface {
	// GrabScreenWithout is GrabScreen less some windows.
	GrabScreenWithout(ctx context.Context, request ScreenRequest, hidden []Window) ([]*image.RGBA, error)
}

// Picture is an image with its place in the layout. Its size in pixels is that of Area, times the scale at which
// the compositor has drawn it.
type Picture struct {
	Image *image.RGBA
	Area  Rect
}

// WindowGrabber is a compositor that gives a window's own pixels, whatever covers it.
type WindowGrabber interface {
	// GrabWindow returns a window with its title bar and without the pointer, at the scale of its monitor. The picture
	// holds at least its Frame, and at most its Extent. It is transparent where the window is. A minimised window
	// gives what it showed last, if the compositor has kept that.
	GrabWindow(ctx context.Context, window Window) (Picture, error)
}

// CursorGrabber is a compositor that tells what the pointer looks like.
type CursorGrabber interface {
	// GrabCursor returns the pointer at its place, or an empty image while it is hidden.
	GrabCursor(ctx context.Context) (Picture, error)
}
