// Package wayland takes screenshots in a Wayland session: through wlr-screencopy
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

// Why a Wayland desktop refuses. Give them to capture.Adapt.
var (
	// ErrNoWindows is the reason for everything that needs to know other programs' windows.
	ErrNoWindows = errors.New(
		"a Wayland desktop does not show one program the windows of others; capture a region",
	)
	// ErrNoCursor is the reason why the pointer can be had only through GrabWithPointer.
	ErrNoCursor = errors.New("a Wayland desktop does not tell what the pointer looks like")
)

// Desktop is the capture back end for a Wayland session. Each call opens its own connection, which takes under a
// millisecond and sees the current displays. It has no warm-up, since the desktop may flash or ask for each picture.
type Desktop struct {
	// Portal is how the Screenshot portal is asked.
	Portal portal.Client
	// PortalFlashes is set on a desktop that flashes and plays a sound for each of the portal's pictures.
	PortalFlashes bool
}

var _ capture.Backend = Desktop{}

// Direct reports whether pictures come from the compositor itself, and not through the portal.
func Direct() bool { return os.Getenv(backendVariable) != "portal" && wire.Offers(screencopy) }

// session is one connection to the compositor, with the monitors that it found.
type session struct {
	*wire.Conn
	layout
}

func connect(ctx context.Context) (session, error) {
	conn, err := wire.Dial(ctx)
	if err != nil {
		return session{}, err
	}
	outputs, err := conn.Outputs(ctx)
	if err != nil {
		conn.Close()
		return session{}, err
	}
	return session{conn, arrange(outputs)}, nil
}

// findScreencopy returns the compositor's screencopy interface, unless it has none or the user has chosen the portal.
func (s session) findScreencopy() (offer wire.Global, direct bool, err error) {
	chosen := os.Getenv(backendVariable)
	switch chosen {
	case "":
		offer, direct = s.Find(screencopy)
	case "portal":
	default:
		err = fmt.Errorf("%s is %q; set it to portal, or leave it unset", backendVariable, chosen)
	}
	return offer, direct, err
}

// Backend names the way in which pictures are taken.
func (d Desktop) Backend(ctx context.Context) (string, error) {
	s, err := connect(ctx)
	if err != nil {
		return "", err
	}
	defer s.Close()
	_, direct, err := s.findScreencopy()
	if direct || err != nil {
		return "Wayland, through wlr-screencopy", err
	}
	return "Wayland, through the Screenshot portal", d.Portal.Check(ctx)
}

// FlashesItself reports whether the desktop flashes and plays a sound when a picture is taken.
func (d Desktop) FlashesItself() bool { return d.PortalFlashes && !Direct() }

// Permission returns what the desktop remembers of the user's answer to its question about screenshots.
func (d Desktop) Permission(ctx context.Context) (capture.Permission, error) {
	if Direct() {
		return capture.NoPermissionNeeded, nil
	}
	return d.Portal.Permission(ctx)
}

// AskPermission makes the desktop ask the user to allow screenshots.
func (d Desktop) AskPermission(ctx context.Context) error { return d.Portal.Ask(ctx) }

// Displays lists the monitors as they are now.
func (Desktop) Displays(ctx context.Context) (capture.Displays, error) {
	s, err := connect(ctx)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	return s.displays(), nil
}

// Grab returns the pixels of an area.
func (d Desktop) Grab(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return d.grab(ctx, area, false)
}

// GrabWithPointer asks for the pointer too. The portal has no such option, and decides by itself.
func (d Desktop) GrabWithPointer(ctx context.Context, area image.Rectangle) (capture.Frame, error) {
	return d.grab(ctx, area, true)
}

// ControlsPointer reports whether GrabWithPointer is sure to include the pointer, and Grab to leave it out.
func (Desktop) ControlsPointer() bool { return Direct() }

func (d Desktop) grab(ctx context.Context, area image.Rectangle, pointer bool) (capture.Frame, error) {
	s, err := connect(ctx)
	if err != nil {
		return capture.Frame{}, err
	}
	defer s.Close()
	monitors := s.showing(area)
	pictures, err := s.grabMonitors(ctx, d.Portal, monitors, pointer)
	if err != nil {
		return capture.Frame{}, err
	}
	return monitors.assemble(area, pictures), nil
}

// grabMonitors returns one picture for each monitor.
func (s session) grabMonitors(
	ctx context.Context, client portal.Client, monitors layout, pointer bool,
) ([]*image.RGBA, error) {
	offer, direct, err := s.findScreencopy()
	switch {
	case err != nil:
		return nil, err
	case len(monitors) == 0:
		return nil, errors.New("the monitors changed during the screenshot; try again")
	case direct:
		return copyMonitors(ctx, s.Conn, offer, monitors, pointer)
	}
	whole, err := client.Take(ctx)
	if err != nil {
		return nil, err
	}
	return splitByMonitor(whole, s.logical(), monitors)
}

// Ended reports whether the session is over.
func (Desktop) Ended() bool { return !wire.Reachable() }

// Abilities says that a compositor draws the screen.
func (Desktop) Abilities(context.Context) (capture.Abilities, error) {
	return capture.Abilities{Blended: true}, nil
}
