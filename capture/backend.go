package capture

import (
	"context"
	"image"
)

// Backend is what every way to take screenshots has. A back end adds those of the interfaces below that it can serve,
// and Adapt makes a Screen of it. The pictures that it returns follow the rules of Screen.
type Backend interface {
	// Displays lists the displays as they are now.
	Displays(ctx context.Context) (Displays, error)
	// Pointer returns where the pointer is.
	Pointer(ctx context.Context) (image.Point, error)
	// Grab returns what the screen shows in an area inside the desktop. It is opaque.
	Grab(ctx context.Context, area image.Rectangle) (Frame, error)
}

// AbilityReporter is a back end that knows how the desktop draws its windows.
// Adapt ignores the Windows field of its answer, and uses HandlesWindows.
type AbilityReporter interface {
	Abilities(ctx context.Context) (Abilities, error)
}

// CursorReader is a back end that can tell what the pointer looks like.
type CursorReader interface {
	// Cursor returns the pointer's picture at its place on the desktop.
	Cursor(ctx context.Context) (*image.RGBA, error)
}

// PointerGrabber is a back end or Screen that can take a picture with the pointer in it.
type PointerGrabber interface {
	GrabWithPointer(ctx context.Context, area image.Rectangle) (Frame, error)
}

// PointerController is a PointerGrabber that has a say about the pointer only on some desktops.
type PointerController interface {
	// ControlsPointer reports false if this desktop decides by itself whether the pointer is in a picture.
	ControlsPointer() bool
}

// WindowLister is a back end that knows where the windows are.
type WindowLister interface {
	// Windows lists all windows but our overlays.
	Windows(ctx context.Context) (Windows, error)
}

// WindowGrabber is a back end that can read single windows.
type WindowGrabber interface {
	// GrabWindows returns the own pixels of each part's window, whatever covers it.
	// A picture is right only inside its part. A SceneReader may fail with ErrScreenOnly.
	GrabWindows(ctx context.Context, parts []Part) ([]*image.RGBA, error)
}

// WallpaperGrabber is a back end that can read what lies behind all windows.
type WallpaperGrabber interface {
	Wallpaper(ctx context.Context, area image.Rectangle) (Frame, error)
}

// SceneReader is a back end whose compositor draws windows that it cannot all give singly. Windows are left out
// and protected by patching its picture of the screen.
type SceneReader interface {
	// SettledWindows is Windows, but returns only when the screen shows them as they are listed.
	SettledWindows(ctx context.Context) (Windows, error)
	// FindPointer returns where exactly the pointer is. It may be slower than Pointer, which names only its display.
	FindPointer(ctx context.Context) (at image.Point, found bool)
}

// WindowHider is a SceneReader whose compositor leaves windows out of a picture by itself.
type WindowHider interface {
	GrabWithout(ctx context.Context, area image.Rectangle, hidden Windows) (Frame, error)
}

// WindowActivator is a back end that can bring a window to the front.
type WindowActivator interface {
	Activate(ctx context.Context, window WindowID) error
}

// WindowTracker is a back end that can follow the windows, for snapshots.
type WindowTracker interface {
	// Track calls left when a window loses the focus, is minimised or closes, and gone after it has closed.
	Track(left func(Still), gone func(token string)) (Tracker, error)
}

// Tracker follows the windows until it is closed.
type Tracker interface {
	// EachVisible calls take for every window that is on the screen, from the bottom up.
	EachVisible(take func(Still))
	Close()
}

// HandlesWindows reports whether a back end has all that it takes to capture, leave out and protect windows.
func HandlesWindows(backend Backend) bool {
	_, ok := backend.(interface {
		WindowLister
		WindowGrabber
		WallpaperGrabber
	})
	return ok
}

// HandlesPointer reports whether a back end can put the pointer into a picture on request.
func HandlesPointer(backend Backend) bool {
	switch backend := backend.(type) {
	case PointerController:
		return backend.ControlsPointer()
	case PointerGrabber, CursorReader:
		return true
	default:
		return false
	}
}
