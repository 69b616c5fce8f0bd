package platform

import (
	"os"

	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/capture/portal"
	"snapfall/capture/wayland"
	"snapfall/capture/x11"
	"snapfall/internal/desktop/shortcuts"
	"snapfall/internal/system/bus"
	session "snapfall/internal/system/wayland"
)

// Self works even after an upgrade has replaced the program's file.
func Self() string { return "/proc/self/exe" }

// OpenScreen returns the screen for a process that stays.
func OpenScreen(appID string) Screen {
	if session.Active() {
		return waylandScreen(appID)
	}
	return x11.New()
}

// OpenBriefScreen returns the screen for a process that takes a picture and exits.
func OpenBriefScreen(appID string) Screen {
	if session.Active() {
		return waylandScreen(appID)
	}
	return x11.NewBrief()
}

func waylandScreen(appID string) Screen {
	desktop := shortcuts.Current()
	// On these the question belongs in the first-start window, which needs XWayland.
	asksInWindow := (desktop == shortcuts.GNOME || desktop == shortcuts.KDE) && os.Getenv("DISPLAY") != ""
	return wayland.Screen{
		Portal:        portal.Client{AppID: appID, NeverAsks: asksInWindow},
		PortalFlashes: desktop == shortcuts.GNOME,
	}
}

// Track starts following the windows, for snapshots.
func Track(left func(capture.Still), gone func(token string)) (Tracker, error) {
	if session.Active() {
		return nil, wayland.ErrNoWindows
	}
	return x11.Track(left, gone)
}

// Prepare runs before anything else.
func Prepare() { bus.ForbidLaunch() }

// Lacks returns what this desktop cannot offer. It is quick.
func Lacks() feature.Lacks {
	if !session.Active() {
		return nil
	}
	lacks := feature.Lacks{
		feature.Windows:   wayland.ErrNoWindows.Error(),
		feature.Snapshots: "a Wayland desktop does not show one program the windows of others, so there are no snapshots of them",
		feature.Chords:    "a Wayland desktop does not tell programs which keys are held, so there are no chords; choose a single key",
		feature.DragOut:   "a drag from the preview does not reliably reach Wayland programs; copy the picture instead",
	}
	if !wayland.Direct() {
		lacks[feature.Pointer] = "the Screenshot portal decides by itself whether the pointer is in a picture"
	}
	return lacks
}

// SessionName returns the name of the desktop for the doctor.
func SessionName() string {
	name := "X11"
	if session.Active() {
		name = "Wayland"
	}
	if desktop := os.Getenv("XDG_CURRENT_DESKTOP"); desktop != "" {
		return name + " (" + desktop + ")"
	}
	return name
}
