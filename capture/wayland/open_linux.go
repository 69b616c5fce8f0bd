package wayland

import (
	"os"
	"slices"
	"strings"

	"snapfall/capture"
	"snapfall/internal/compositor"
	"snapfall/internal/compositor/gnome"
	"snapfall/internal/compositor/hyprland"
	"snapfall/internal/compositor/kwin"
	"snapfall/internal/compositor/sway"
)

// Open returns the back end for this session, without connecting to anything. That is the desktop itself, unless its
// compositor has an interface of its own, which adds the windows.
func Open(desktop Desktop) capture.Backend {
	source := sessionCompositor()
	if source == nil || os.Getenv(backendVariable) != "" {
		return desktop
	}
	backend := direct{Desktop: desktop, compositor: source}
	if hider, ok := source.(compositor.WindowHider); ok {
		return hiding{direct: backend, hider: hider}
	}
	return backend
}

// sessionCompositor returns the compositor that the environment names, or nil.
func sessionCompositor() compositor.Compositor {
	desktops := strings.Split(strings.ToLower(os.Getenv("XDG_CURRENT_DESKTOP")), ":")
	switch {
	case slices.Contains(desktops, "sway"):
		return sway.Sway{}
	case slices.Contains(desktops, "kde"):
		return kwin.New()
	case slices.Contains(desktops, "gnome"):
		return gnome.New()
	case os.Getenv("HYPRLAND_INSTANCE_SIGNATURE") != "":
		return hyprland.New()
	case os.Getenv("SWAYSOCK") != "":
		return sway.Sway{}
	default:
		return nil
	}
}
