package platform

import (
	"cmp"
	"errors"
	"maps"
	"path/filepath"
	"testing"

	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/capture/wayland"
	"snapfall/capture/x11"
)

// A back end whose method changed its signature would silently lose that ability, so these must compile.
var (
	_ Screen = (*x11.Screen)(nil)
	_ interface {
		capture.PointerGrabber
		capture.PointerController
		SessionEnder
		describer
		lockDetector
		flasher
	} = wayland.Desktop{}
)

// setSession leaves the process without an X display, and with the given Wayland socket.
func setSession(t *testing.T, waylandSocket string) {
	t.Helper()
	t.Setenv("WAYLAND_DISPLAY", waylandSocket)
	for _, name := range []string{"DISPLAY", "XDG_SESSION_TYPE", "XDG_CURRENT_DESKTOP"} {
		t.Setenv(name, "")
	}
}

func TestX11LacksNothing(t *testing.T) {
	setSession(t, "")
	_, asks := OpenScreen("").(PermissionAsker)
	if SessionName() != "X11" || len(Lacks()) > 0 || asks {
		t.Errorf("%s lacks %v; asks for permission: %v", SessionName(), Lacks(), asks)
	}
}

func TestWaylandPortalLacksWindowsAndThePointer(t *testing.T) {
	setSession(t, filepath.Join(t.TempDir(), "absent"))
	t.Setenv("SNAPFALL_BACKEND", "portal")
	want := waylandReasons()
	want[feature.Windows] = wayland.ErrNoWindows.Error()
	want[feature.Streams] = cmp.Or(Lacks()[feature.Streams], "a reason")
	_, asks := OpenScreen("").(PermissionAsker)
	if SessionName() != "Wayland" || !maps.Equal(Lacks(), want) || !asks {
		t.Errorf("%s lacks %v; asks for permission: %v", SessionName(), Lacks(), asks)
	}
	_, err := OpenScreen("").Windows(t.Context())
	if !errors.Is(err, wayland.ErrNoWindows) {
		t.Errorf("listing windows gives %v", err)
	}
}
