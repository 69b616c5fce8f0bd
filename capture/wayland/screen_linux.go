// Package wayland takes screenshots in a Wayland session. It asks the compositor through an interface of its own,
// ext-image-copy-capture or wlr-screencopy, and else the Screenshot portal. Open returns the back end.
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

// Direct reports whether pictures come through a Wayland protocol, and not through the portal.
func Direct() bool {
	return os.Getenv(backendVariable) != "portal" && wire.Offers(outputSources, screencopy)
}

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

func currentLayout(ctx context.Context) (layout, error) {
	s, err := connect(ctx)
	if err != nil {
		return nil, err
	}
	s.Close()
	return s.layout, nil
}

// route is a way to get pictures of the monitors. Its value names it to the user.
type route string

const (
	imageCopyRoute  route = "ext-image-copy-capture"
	screencopyRoute route = "wlr-screencopy"
	portalRoute     route = "the Screenshot portal"
)

// route returns the best way that the compositor offers, unless the user has chosen the portal.
func (s session) route() (route, error) {
	chosen := os.Getenv(backendVariable)
	_, hasImageCopy := s.Find(outputSources)
	_, hasScreencopy := s.Find(screencopy)
	switch {
	case chosen == "portal":
		return portalRoute, nil
	case chosen != "":
		return "", fmt.Errorf("%s is %q; set it to portal, or leave it unset", backendVariable, chosen)
	case hasImageCopy:
		return imageCopyRoute, nil
	case hasScreencopy:
		return screencopyRoute, nil
	default:
		return portalRoute, nil
	}
}

// Backend names the way in which pictures are taken.
func (d Desktop) Backend(ctx context.Context) (string, error) {
	s, err := connect(ctx)
	if err != nil {
		return "", err
	}
	defer s.Close()
	way, err := s.route()
	if way == portalRoute {
		err = d.Portal.Check(ctx)
	}
	return "Wayland, through " + string(way), err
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
	monitors, err := currentLayout(ctx)
	if err != nil {
		return nil, err
	}
	return monitors.displays(), nil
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
	return grabArea(ctx, area, func(s session, monitors layout) ([]*image.RGBA, error) {
		return s.grabMonitors(ctx, d.Portal, monitors, pointer)
	})
}

// grabArea makes the picture of an area. take returns one picture for each monitor that shows part of it.
func grabArea(
	ctx context.Context, area image.Rectangle, take func(s session, monitors layout) ([]*image.RGBA, error),
) (capture.Frame, error) {
	s, err := connect(ctx)
	if err != nil {
		return capture.Frame{}, err
	}
	defer s.Close()
	monitors := s.showing(area)
	if len(monitors) == 0 {
		return capture.Frame{}, errors.New("the monitors changed during the screenshot; try again")
	}
	pictures, err := take(s, monitors)
	if err != nil {
		return capture.Frame{}, err
	}
	return monitors.assemble(area, pictures), nil
}

// grabMonitors returns one picture for each monitor.
func (s session) grabMonitors(
	ctx context.Context, client portal.Client, monitors layout, pointer bool,
) ([]*image.RGBA, error) {
	way, err := s.route()
	switch {
	case err != nil:
		return nil, err
	case way == imageCopyRoute:
		return copyOutputs(ctx, s.Conn, monitors, pointer)
	case way == screencopyRoute:
		return copyMonitors(ctx, s.Conn, monitors, pointer)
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
