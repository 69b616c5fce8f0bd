package wayland

import (
	"context"
	"errors"
	"fmt"
	"image"
	"time"

	"snapfall/capture"
	"snapfall/internal/compositor"
	wire "snapfall/internal/system/wayland"
)

// checkTimeout limits a check whose caller has no context.
const checkTimeout = 2 * time.Second

// direct is the back end for a compositor with an interface of its own. Whenever that does not serve, Desktop does.
type direct struct {
	Desktop
	compositor compositor.Compositor
}

// hiding is the back end for a compositor that can also leave windows out.
type hiding struct {
	direct
	hider compositor.WindowHider
}

// Limits returns the reason, if there is one now, why windows cannot be listed, and why there are no snapshots.
func (d direct) Limits() (windows, snapshots error) {
	ctx, cancel := context.WithTimeout(context.Background(), checkTimeout)
	defer cancel()
	// A compositor that is busy or locked lacks nothing, and each call says so by itself.
	if err := d.compositor.Check(ctx); errors.Is(err, compositor.ErrUnavailable) {
		return err, err
	}
	_, grabsWindows := d.compositor.(compositor.WindowGrabber)
	if !grabsWindows && lacksToplevelSources(ctx) {
		const remedy = "they need sway 1.12 or Hyprland 0.54"
		return nil, fmt.Errorf("%w, so there are no snapshots; %s", capture.ErrScreenOnly, remedy)
	}
	return nil, nil
}

// lacksToplevelSources reports whether the compositor has answered, and does not offer pictures of windows.
func lacksToplevelSources(ctx context.Context) bool {
	conn, err := wire.Dial(ctx)
	if err != nil {
		return false
	}
	defer conn.Close()
	_, offered := conn.Find(toplevelSources)
	return !offered
}

// grabsScreen reports whether pictures of the screen now come through the compositor's own interface.
func (d direct) grabsScreen(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	_, ok := d.compositor.(compositor.ScreenGrabber)
	return ok && !errors.Is(d.compositor.Check(ctx), compositor.ErrUnavailable)
}

// Backend names the way in which pictures are taken.
func (d direct) Backend(ctx context.Context) (string, error) {
	if d.grabsScreen(ctx) {
		return "Wayland, through " + d.compositor.Name(), d.compositor.Check(ctx)
	}
	return d.Desktop.Backend(ctx)
}

// FlashesItself reports whether the desktop flashes and plays a sound when a picture is taken.
func (d direct) FlashesItself() bool {
	return d.PortalFlashes && !d.grabsScreen(context.Background()) && d.Desktop.FlashesItself()
}

// ControlsPointer implements capture.PointerController.
func (d direct) ControlsPointer() bool {
	return d.grabsScreen(context.Background()) || d.Desktop.ControlsPointer()
}

// Permission returns what the desktop remembers of the user's answer to its question about screenshots.
func (d direct) Permission(ctx context.Context) (capture.Permission, error) {
	if d.grabsScreen(ctx) {
		return capture.NoPermissionNeeded, nil
	}
	return d.Desktop.Permission(ctx)
}

// Grab implements capture.Backend.
func (d direct) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return d.grab(ctx, area, false)
}

// GrabWithPointer implements capture.PointerGrabber.
func (d direct) GrabWithPointer(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return d.grab(ctx, area, true)
}

func (d direct) grab(ctx context.Context, area image.Rectangle, pointer bool) (capture.Frame, error) {
	return grabArea(ctx, area, func(s session, monitors layout) ([]*image.RGBA, error) {
		if grabber, ok := d.compositor.(compositor.ScreenGrabber); ok {
			pictures, err := grabber.GrabScreen(ctx, monitors.request(pointer))
			if !errors.Is(err, compositor.ErrUnavailable) {
				return pictures, err
			}
		}
		return s.grabMonitors(ctx, d.Portal, monitors, pointer)
	})
}

// request asks for a picture of each monitor.
func (l layout) request(pointer bool) compositor.ScreenRequest {
	request := compositor.ScreenRequest{Pointer: pointer}
	for _, m := range l {
		wanted := compositor.Monitor{Name: m.Name, Logical: m.Logical, Pixels: m.Pixels}
		request.Monitors = append(request.Monitors, wanted)
	}
	return request
}

// GrabWithout implements capture.WindowHider.
func (h hiding) GrabWithout(ctx context.Context, area image.Rectangle, hidden capture.Windows) (capture.Frame, error) {
	windows, err := h.ownWindows(ctx, hidden)
	if err != nil {
		return capture.Frame{}, err
	}
	return grabArea(ctx, area, func(_ session, monitors layout) ([]*image.RGBA, error) {
		pictures, err := h.hider.GrabScreenWithout(ctx, monitors.request(false), windows)
		return pictures, asChanged(err)
	})
}

// ownWindows returns those of some windows that are still open, as the compositor describes them.
func (d direct) ownWindows(ctx context.Context, wanted capture.Windows) ([]compositor.Window, error) {
	scene, err := d.compositor.Scene(ctx)
	var windows []compositor.Window
	for _, w := range scene.Windows {
		if _, isWanted := wanted.ByID(w.ID); isWanted {
			windows = append(windows, w)
		}
	}
	return windows, err
}

// asChanged turns the error for a closed window into the one on which a picture is tried again.
func asChanged(err error) error {
	if errors.Is(err, compositor.ErrWindowGone) {
		return capture.ErrChanged
	}
	return err
}

// Pointer returns a point on the pointer's display.
func (d direct) Pointer(ctx context.Context) (image.Point, error) {
	monitors, err := currentLayout(ctx)
	if err != nil {
		return image.Point{}, err
	}
	if len(monitors) == 1 {
		return monitors.centre(), nil
	}
	if at, found := d.reportedPointer(ctx); found {
		return at, nil
	}
	return d.Desktop.Pointer(ctx)
}

// FindPointer implements capture.SceneReader.
func (d direct) FindPointer(ctx context.Context) (image.Point, bool) {
	if at, found := d.reportedPointer(ctx); found {
		return at, true
	}
	return findPointer(ctx)
}

func (d direct) reportedPointer(ctx context.Context) (image.Point, bool) {
	scene, err := d.scene(ctx)
	if err != nil || scene.Pointer == nil {
		return image.Point{}, false
	}
	return scene.monitors.placePoint(*scene.Pointer), true
}

// Cursor implements capture.CursorReader, where the compositor can.
func (d direct) Cursor(ctx context.Context) (*image.RGBA, error) {
	grabber, ok := d.compositor.(compositor.CursorGrabber)
	if !ok {
		return nil, ErrNoCursor
	}
	monitors, err := currentLayout(ctx)
	if err != nil {
		return nil, err
	}
	cursor, err := grabber.GrabCursor(ctx)
	if err != nil {
		return nil, err
	}
	return monitors.home(cursor.Area).placePicture(cursor), nil
}
