package native

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"slices"

	"github.com/kbinani/screenshot"

	"snapfall/capture"
	"snapfall/internal/cocoa"
)

// Why a picture, or a kind of picture, cannot be had.
var (
	ErrNoPermission = errors.New("macOS does not let Snapfall see the screen; allow it, or the terminal that runs it, " +
		"under System Settings > Privacy & Security > Screen Recording, then quit and start it again")
	ErrNoWindows = errors.New("on macOS, Snapfall takes only screens and regions, and knows nothing of windows; select a region")
	ErrNoCursor  = errors.New("on macOS, Snapfall cannot draw the pointer into a picture; turn that off")
)

// Screen is a Mac's displays. The library takes and returns points, so a picture
// has one pixel to a point, on Retina displays too. Any goroutine may use it.
type Screen struct{}

// Abilities has none of those that concern windows.
func (Screen) Abilities(context.Context) (capture.Abilities, error) {
	return capture.Abilities{Blended: true}, nil
}

// Displays lists mirrored displays once.
func (Screen) Displays(context.Context) (capture.Displays, error) {
	var displays capture.Displays
	for i := range screenshot.NumActiveDisplays() {
		bounds := screenshot.GetDisplayBounds(i)
		if !bounds.Empty() && !slices.ContainsFunc(displays, func(d capture.Display) bool { return d.Bounds == bounds }) {
			displays = append(displays, capture.Display{Name: fmt.Sprint("display-", i+1), Bounds: bounds, Primary: i == 0})
		}
	}
	if len(displays) == 0 {
		return nil, errors.New("no display is awake in this session; run Snapfall at the Mac's own desktop")
	}
	slices.SortFunc(displays, func(a, b capture.Display) int {
		return cmp.Or(a.Bounds.Min.X-b.Bounds.Min.X, a.Bounds.Min.Y-b.Bounds.Min.Y)
	})
	return displays, nil
}

// Pointer returns where the pointer is.
func (Screen) Pointer(context.Context) (image.Point, error) {
	at, err := cocoa.Pointer()
	return at.Cell(), err
}

func permitted() bool { return cocoa.Func[func() bool]("CGPreflightScreenCaptureAccess")() }

// Grab refuses without the permission, since macOS would then give the bare wallpaper and no error.
func (s Screen) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	displays, err := s.Displays(ctx)
	if err != nil {
		return capture.Frame{}, err
	}
	picture := image.NewRGBA(area)
	// The library waits for macOS without a limit.
	done := make(chan error, 1)
	go func() { done <- fill(picture, displays) }()
	select {
	case err = <-done:
	case <-ctx.Done():
		err = context.Cause(ctx)
	}
	if err != nil {
		return capture.Frame{}, err
	}
	frame := capture.Opaque(picture)
	frame.BlankOutside(displays)
	return frame, nil
}

func fill(picture *image.RGBA, displays capture.Displays) error {
	// The request shows macOS's question the first time, and puts Snapfall on the list.
	if !permitted() && !cocoa.Func[func() bool]("CGRequestScreenCaptureAccess")() {
		return ErrNoPermission
	}
	for _, display := range displays {
		for _, piece := range cocoa.EvenCover(picture.Rect, display.Bounds) {
			part, err := Grab(piece, image.Point{})
			if err != nil {
				return fmt.Errorf("%w; check Screen Recording under System Settings > Privacy & Security", err)
			}
			draw.Draw(picture, piece, part.Premultiplied(), piece.Min, draw.Src)
		}
	}
	return nil
}

// Backend names the way in which pictures are taken, and fails without the permission.
func (Screen) Backend(context.Context) (string, error) {
	if !permitted() {
		return "", ErrNoPermission
	}
	return "kbinani/screenshot", nil
}

// Warm does nothing, since macOS shows the user every capture.
func (Screen) Warm(context.Context) error { return nil }

// Locked is false: on macOS it is the session that knows.
func (Screen) Locked(context.Context) (bool, error) { return false, nil }

// Close has nothing to give back.
func (Screen) Close() {}

// Cursor refuses.
func (Screen) Cursor(context.Context) (*image.RGBA, error) { return nil, ErrNoCursor }

// Windows refuses.
func (Screen) Windows(context.Context) (capture.Windows, error) { return nil, ErrNoWindows }

// GrabWindows refuses.
func (Screen) GrabWindows(context.Context, []capture.Part) ([]*image.RGBA, error) {
	return nil, ErrNoWindows
}

// Wallpaper refuses.
func (Screen) Wallpaper(context.Context, image.Rectangle) (capture.Frame, error) {
	return capture.Frame{}, ErrNoWindows
}

// Activate refuses.
func (Screen) Activate(context.Context, capture.WindowID) error { return ErrNoWindows }
