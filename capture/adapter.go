package capture

import (
	"context"
	"errors"
	"image"
)

// What an Adapter refuses with if it was given no better reason.
var (
	ErrNoWindows = errors.New("single windows cannot be captured on this desktop; capture a region instead")
	ErrNoCursor  = errors.New("the pointer cannot be included on this desktop; turn that off")
)

// Refusals are the errors for what a back end cannot serve.
type Refusals struct {
	// Windows is for listing, reading and activating windows, and for the wallpaper. The default is ErrNoWindows.
	Windows error
	// Cursor is for the pointer's picture. The default is ErrNoCursor.
	Cursor error
}

// Adapter is a Screen made of a Backend. It passes on what the back end can serve, and refuses the rest.
type Adapter struct {
	backend  Backend
	refusals Refusals
}

// Adapt returns a back end as a Screen.
func Adapt(backend Backend, refusals Refusals) Adapter {
	if refusals.Windows == nil {
		refusals.Windows = ErrNoWindows
	}
	if refusals.Cursor == nil {
		refusals.Cursor = ErrNoCursor
	}
	return Adapter{backend: backend, refusals: refusals}
}

// adapted is an Adapter, or a screen that embeds one.
type adapted interface{ unwrap() Backend }

func (a Adapter) unwrap() Backend { return a.backend }

// backendOf returns the back end that a screen was made of, to ask it for interfaces that no Screen has.
func backendOf(screen Screen) Backend {
	if adapter, ok := screen.(adapted); ok {
		return adapter.unwrap()
	}
	return screen
}

// Refusals returns the errors that the adapter refuses with.
func (a Adapter) Refusals() Refusals { return a.refusals }

// Abilities returns what the back end can do. If it does not say how windows are drawn, any of them is taken to be
// translucent, which is the safe guess for protected windows.
func (a Adapter) Abilities(ctx context.Context) (Abilities, error) {
	abilities := Abilities{Blended: true, SeeThrough: true}
	if reporter, ok := a.backend.(AbilityReporter); ok {
		var err error
		abilities, err = reporter.Abilities(ctx)
		if err != nil {
			return Abilities{}, err
		}
	}
	abilities.Windows = HandlesWindows(a.backend)
	return abilities, nil
}

// Displays lists the displays as they are now.
func (a Adapter) Displays(ctx context.Context) (Displays, error) { return a.backend.Displays(ctx) }

// Pointer returns where the pointer is.
func (a Adapter) Pointer(ctx context.Context) (image.Point, error) { return a.backend.Pointer(ctx) }

// Grab returns what the screen shows in an area.
func (a Adapter) Grab(ctx context.Context, area image.Rectangle) (Frame, error) {
	return a.backend.Grab(ctx, area)
}

// GrabWithPointer asks a PointerGrabber. For any other back end, it draws the cursor over a plain grab.
func (a Adapter) GrabWithPointer(ctx context.Context, area image.Rectangle) (Frame, error) {
	if grabber, ok := a.backend.(PointerGrabber); ok {
		return grabber.GrabWithPointer(ctx, area)
	}
	frame, err := a.Grab(ctx, area)
	if err != nil {
		return frame, err
	}
	return frame, addPointer(ctx, a, frame.Premultiplied())
}

// Cursor asks a CursorReader, or refuses.
func (a Adapter) Cursor(ctx context.Context) (*image.RGBA, error) {
	if reader, ok := a.backend.(CursorReader); ok {
		return reader.Cursor(ctx)
	}
	return nil, a.refusals.Cursor
}

// Windows asks a WindowLister, or refuses.
func (a Adapter) Windows(ctx context.Context) (Windows, error) {
	if lister, ok := a.backend.(WindowLister); ok {
		return lister.Windows(ctx)
	}
	return nil, a.refusals.Windows
}

// GrabWindows asks a WindowGrabber, or refuses.
func (a Adapter) GrabWindows(ctx context.Context, parts []Part) ([]*image.RGBA, error) {
	if grabber, ok := a.backend.(WindowGrabber); ok {
		return grabber.GrabWindows(ctx, parts)
	}
	return nil, a.refusals.Windows
}

// Wallpaper asks a WallpaperGrabber, or refuses.
func (a Adapter) Wallpaper(ctx context.Context, area image.Rectangle) (Frame, error) {
	if grabber, ok := a.backend.(WallpaperGrabber); ok {
		return grabber.Wallpaper(ctx, area)
	}
	return Frame{}, a.refusals.Windows
}

// Activate asks a WindowActivator, or refuses.
func (a Adapter) Activate(ctx context.Context, window WindowID) error {
	if activator, ok := a.backend.(WindowActivator); ok {
		return activator.Activate(ctx, window)
	}
	return a.refusals.Windows
}

// ExactPointer returns where the pointer is, also on a desktop where Pointer names only its display.
func ExactPointer(ctx context.Context, screen Screen) (image.Point, error) {
	scene, ok := backendOf(screen).(SceneReader)
	if !ok {
		return screen.Pointer(ctx)
	}
	at, found := scene.FindPointer(ctx)
	if !found {
		return at, errors.New("the desktop does not tell where the pointer is; close any open menu, or name the window")
	}
	return at, nil
}
