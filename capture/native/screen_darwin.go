package native

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"

	"snapfall/capture"
	"snapfall/capture/native/internal/quartz"
	"snapfall/internal/system/cocoa"
)

// Why a picture, or a kind of picture, cannot be had.
var (
	ErrNoPermission = errors.New("macOS does not let Snapfall see the screen; " +
		"allow it, or the terminal that runs it, under System Settings > Privacy & Security > Screen Recording, " +
		"then quit and start it again")
	ErrNoCursor = errors.New("on macOS, Snapfall cannot include the pointer; turn that off")
)

// Desktop is the capture back end for macOS. It counts in the pixels of the densest display, and any goroutine may
// use it. It is never warmed up, since macOS shows the user every capture, and it leaves lock detection to the session.
type Desktop struct{}

// Grab returns the pixels of an area of the desktop, whose primary display has its corner at origin.
func Grab(area image.Rectangle, origin image.Point) (capture.Frame, error) {
	frame, err := Desktop{}.Grab(context.Background(), area.Sub(origin))
	if err == nil {
		frame.Rect = area
	}
	return frame, err
}

// Abilities are always the same, since the desktop is always composed.
func (Desktop) Abilities(context.Context) (capture.Abilities, error) {
	return capture.Abilities{Windows: true, Covered: true, Blended: true}, nil
}

// Displays lists mirrored displays once.
func (Desktop) Displays(context.Context) (capture.Displays, error) {
	return quartz.Desktop{Screens: cocoa.Displays()}.Displays()
}

// Pointer returns where the pointer is.
func (Desktop) Pointer(context.Context) (image.Point, error) {
	at, err := cocoa.Pointer()
	return quartz.Desktop{Screens: cocoa.Displays()}.Pixel(at), err
}

// Grab returns what the screen shows in an area, without our overlays.
func (Desktop) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return withCamera(ctx, func(camera cocoa.Camera) (capture.Frame, error) { return desktop().Grab(camera, area) })
}

// Windows lists those on the screen. A window's class is the name of its program, such as "Safari".
func (Desktop) Windows(ctx context.Context) (capture.Windows, error) {
	return withPermission(ctx, func() (capture.Windows, error) { return desktop().Windows(), nil })
}

// GrabWindows returns the own pixels of each part's window, whatever covers it.
func (Desktop) GrabWindows(ctx context.Context, parts []capture.Part) ([]*image.RGBA, error) {
	if len(parts) == 0 {
		return nil, nil
	}
	return withCamera(ctx, func(camera cocoa.Camera) ([]*image.RGBA, error) {
		return desktop().GrabWindows(ctx, camera, parts)
	})
}

// Wallpaper returns what lies behind all windows.
func (Desktop) Wallpaper(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return withCamera(ctx, func(camera cocoa.Camera) (capture.Frame, error) {
		return desktop().Wallpaper(camera, area)
	})
}

// Activate brings a window's program to the front. Choosing among its windows would take another permission.
func (d Desktop) Activate(ctx context.Context, id capture.WindowID) error {
	windows, err := d.Windows(ctx)
	if err != nil {
		return err
	}
	w, done := windows.ByID(id)
	if done {
		cocoa.Pool(func() { done = cocoa.ActivateProcess(int(w.Program)) })
	}
	if !done {
		return fmt.Errorf("cannot bring window %s to the front; pick it in the Dock", id)
	}
	return nil
}

// Backend names the way in which pictures are taken, and fails without the permission.
func (Desktop) Backend(context.Context) (string, error) {
	switch {
	case !cocoa.CanCapture():
		return "", cocoa.ErrTooOld
	case !hasPermission():
		return "", ErrNoPermission
	}
	return "ScreenCaptureKit", nil
}

// desktop returns what macOS shows now. It needs an autorelease pool.
func desktop() quartz.Desktop {
	return quartz.Desktop{
		Screens: cocoa.Displays(),
		Stack:   cocoa.Windows(),
		Self:    os.Getpid(),
		Front:   cocoa.FrontProcess(),
	}
}

func hasPermission() bool { return cocoa.Func[func() bool]("CGPreflightScreenCaptureAccess")() }

// withPermission runs a job in an autorelease pool, if macOS allows capturing.
// Calls into macOS cannot be interrupted, so a job that outlasts ctx is left to finish by itself.
func withPermission[T any](ctx context.Context, job func() (T, error)) (T, error) {
	var result, none T
	done := make(chan error, 1)
	go cocoa.Pool(func() {
		var err error
		switch {
		case !cocoa.CanCapture():
			err = cocoa.ErrTooOld
		// The request shows macOS's question the first time, and puts Snapfall on the list.
		case !hasPermission() && !cocoa.Func[func() bool]("CGRequestScreenCaptureAccess")():
			err = ErrNoPermission
		default:
			result, err = job()
		}
		done <- err
	})
	select {
	case err := <-done:
		if errors.Is(err, cocoa.ErrDeclined) { // from macOS 15 the user is asked again, and may say no
			return none, ErrNoPermission
		}
		return result, err
	case <-ctx.Done():
		return none, context.Cause(ctx)
	}
}

func withCamera[T any](ctx context.Context, job func(cocoa.Camera) (T, error)) (T, error) {
	return withPermission(ctx, func() (none T, _ error) {
		camera, err := cocoa.NewCamera()
		if err != nil {
			return none, err
		}
		return job(camera)
	})
}
