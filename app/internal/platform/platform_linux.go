package platform

import (
	"os"

	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/capture/portal"
	"snapfall/capture/wayland"
	"snapfall/capture/x11"
	"snapfall/internal/desktop/layershell"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/internal/system/bus"
	session "snapfall/internal/system/wayland"
)

// backends lists the capture back ends in the order in which they are tried.
func backends() []entry {
	return []entry{
		{
			name:     "Wayland",
			applies:  session.Active,
			open:     openWayland,
			refusals: capture.Refusals{Windows: wayland.ErrNoWindows, Cursor: wayland.ErrNoCursor},
			reasons:  waylandReasons(),
			dragsOut: layershell.Available,
		},
		{name: "X11", open: openX11},
	}
}

func openWayland(opts options) capture.Backend {
	desktop := shortcuts.Current()
	// On these desktops the setup window asks for the permission. That window needs XWayland.
	asksInWindow := (desktop == shortcuts.GNOME || desktop == shortcuts.KDE) && os.Getenv("DISPLAY") != ""
	return wayland.Open(wayland.Desktop{
		Portal:        portal.Client{AppID: opts.appID, NeverAsks: asksInWindow, Sweeps: true},
		PortalFlashes: desktop == shortcuts.GNOME,
	})
}

func waylandReasons() feature.Lacks {
	return feature.Lacks{
		feature.Pointer: "the Screenshot portal decides by itself whether to include the pointer",
		feature.Snapshots: "a Wayland desktop does not show one program the windows of others, " +
			"so there are no snapshots of them",
		feature.Chords: "a Wayland desktop does not tell programs which keys are held, " +
			"so there are no chords; choose a single key",
		feature.DragOut: "a drag from the preview does not reliably reach Wayland programs; copy the image instead",
	}
}

func openX11(opts options) capture.Backend {
	if opts.oneshot {
		return x11.NewBrief()
	}
	return x11.New()
}

// Prepare must run before anything else. It keeps the D-Bus library from starting a session bus of its own.
func Prepare() { bus.ForbidLaunch() }

// Self returns a path that starts this program, even after an upgrade has replaced its file.
func Self() string { return "/proc/self/exe" }

// SessionName names the session for the doctor, such as "Wayland (sway)".
func SessionName() string {
	name := choose(backends()).name
	if desktop := os.Getenv("XDG_CURRENT_DESKTOP"); desktop != "" {
		return name + " (" + desktop + ")"
	}
	return name
}
