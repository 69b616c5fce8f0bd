// Package wayland owns capturing in a Wayland session: through wlr-screencopy
// where the compositor offers it, and else through the Screenshot portal.
package wayland

import (
	"context"
	"errors"
	"fmt"
	"image"
	"os"

	"snapfall/capture"
	"snapfall/capture/portal"
	wire "snapfall/internal/system/wayland"
)

const backendVariable = "SNAPFALL_BACKEND"

// ErrNoWindows is the reason for all that needs to know other programs' windows.
var ErrNoWindows = errors.New("a Wayland desktop does not show one program the windows of others; take a region instead")

// Screen is the session's desktop. Each call has a connection of its own, which
// takes under a millisecond and sees the displays as they are.
type Screen struct {
	// Portal is how the Screenshot portal is asked.
	Portal portal.Client
	// PortalFlashes is set on a desktop that flashes and sounds by itself for each of the portal's pictures.
	PortalFlashes bool
}

var _ capture.PointerGrabber = Screen{}

// Direct reports whether pictures come from the compositor itself, and not through the portal.
func Direct() bool { return os.Getenv(backendVariable) != "portal" && wire.Offers(screencopy) }

// visit is a connection, with the monitors that it found.
type visit struct {
	*wire.Conn
	layout
}

func connect(ctx context.Context) (visit, error) {
	conn, err := wire.Dial(ctx)
	if err != nil {
		return visit{}, err
	}
	outputs, err := conn.Outputs(ctx)
	if err != nil {
		conn.Close()
		return visit{}, err
	}
	return visit{conn, arrange(outputs)}, nil
}

// route returns the compositor's offer of screencopy, if that is the way to take.
func (v visit) route() (offer wire.Global, direct bool, err error) {
	switch wish := os.Getenv(backendVariable); wish {
	case "":
		offer, direct = v.Find(screencopy)
	case "portal":
	default:
		err = fmt.Errorf("%s is %q; set it to portal, or leave it unset", backendVariable, wish)
	}
	return offer, direct, err
}

// Backend names the way in which pictures are taken.
func (s Screen) Backend(ctx context.Context) (string, error) {
	v, err := connect(ctx)
	if err != nil {
		return "", err
	}
	defer v.Close()
	if _, direct, err := v.route(); direct || err != nil {
		return "Wayland, through wlr-screencopy", err
	}
	return "Wayland, through the Screenshot portal", s.Portal.Check(ctx)
}

// FlashesItself reports whether the desktop flashes and sounds when a picture is taken.
func (s Screen) FlashesItself() bool { return s.PortalFlashes && !Direct() }

// Permission returns what the desktop remembers of the user's answer to its question about screenshots.
func (s Screen) Permission(ctx context.Context) (capture.Permission, error) {
	if Direct() {
		return capture.NoPermissionNeeded, nil
	}
	return s.Portal.Permission(ctx)
}

// AskPermission has the desktop put that question.
func (s Screen) AskPermission(ctx context.Context) error { return s.Portal.Ask(ctx) }

// Displays lists the monitors as they are now.
func (Screen) Displays(ctx context.Context) (capture.Displays, error) {
	v, err := connect(ctx)
	if err != nil {
		return nil, err
	}
	defer v.Close()
	return v.displays(), nil
}

// Grab returns the pixels of an area.
func (s Screen) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return s.grab(ctx, area, false)
}

// GrabWithPointer asks for the pointer too. The portal takes no such wish.
func (s Screen) GrabWithPointer(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return s.grab(ctx, area, true)
}

func (s Screen) grab(ctx context.Context, area image.Rectangle, pointer bool) (capture.Frame, error) {
	v, err := connect(ctx)
	if err != nil {
		return capture.Frame{}, err
	}
	defer v.Close()
	pictures, err := v.photograph(ctx, s.Portal, v.showing(area), pointer)
	if err != nil {
		return capture.Frame{}, err
	}
	return v.showing(area).assemble(area, pictures), nil
}

func (v visit) photograph(ctx context.Context, client portal.Client, monitors layout, pointer bool) ([]*image.RGBA, error) {
	switch offer, direct, err := v.route(); {
	case err != nil:
		return nil, err
	case len(monitors) == 0:
		return nil, errors.New("the displays changed during the screenshot; try again")
	case direct:
		return copyMonitors(ctx, v.Conn, offer, monitors, pointer)
	}
	whole, err := client.Take(ctx)
	if err != nil {
		return nil, err
	}
	return cut(whole, v.logical(), monitors)
}

// Ended reports whether the session is over.
func (Screen) Ended() bool { return !wire.Reachable() }

// Abilities says that nothing is known of windows.
func (Screen) Abilities(context.Context) (capture.Abilities, error) {
	return capture.Abilities{Blended: true}, nil
}

// Cursor fails; see GrabWithPointer.
func (Screen) Cursor(context.Context) (*image.RGBA, error) {
	return nil, errors.New("a Wayland desktop does not tell what the pointer looks like")
}

// Windows fails with ErrNoWindows.
func (Screen) Windows(context.Context) (capture.Windows, error) { return nil, ErrNoWindows }

// GrabWindows fails with ErrNoWindows.
func (Screen) GrabWindows(context.Context, []capture.Part) ([]*image.RGBA, error) {
	return nil, ErrNoWindows
}

// Wallpaper fails with ErrNoWindows.
func (Screen) Wallpaper(context.Context, image.Rectangle) (capture.Frame, error) {
	return capture.Frame{}, ErrNoWindows
}

// Activate fails with ErrNoWindows.
func (Screen) Activate(context.Context, capture.WindowID) error { return ErrNoWindows }

// Warm takes no picture, since the desktop may flash or ask for each.
func (Screen) Warm(context.Context) error { return nil }

// Close has nothing to end.
func (Screen) Close() {}
