package oneshot

import (
	"os"
	"path/filepath"
	"runtime/debug"
	"testing"

	"snapfall/app/flow"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/uitest"
	"snapfall/app/settings"
	"snapfall/app/state"
	"snapfall/internal/store/library"
)

// runWithoutDesktop runs a request with no display, bus or daemon, and reports whether it wrote its file.
func runWithoutDesktop(t *testing.T, req flow.Request) (outcome flow.Outcome, written bool) {
	t.Helper()
	// The path of t.TempDir can be too long for a socket, and then the user's own would be used.
	dir, err := os.MkdirTemp("/tmp", "snapfall")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	t.Setenv("XDG_RUNTIME_DIR", dir)
	t.Setenv("TMPDIR", dir)
	for _, name := range []string{"DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE"} {
		t.Setenv(name, "")
	}
	for _, name := range []string{"DBUS_SESSION_BUS_ADDRESS", "DBUS_SYSTEM_BUS_ADDRESS"} {
		t.Setenv(name, "unix:path="+filepath.Join(dir, "no-bus"))
	}
	gcPercent := debug.SetGCPercent(100)
	defer debug.SetGCPercent(gcPercent)

	runner := Runner{
		Env: appenv.Env{Settings: settings.File(filepath.Join(dir, "config.toml")), State: state.Dir(dir)},
		OpenHost: func() ui.Host {
			t.Fatal("the toolkit was started")
			return nil
		},
	}
	path := filepath.Join(dir, "out.png")
	req.Target = library.File(path)
	outcome = runner.Run(t.Context(), req)
	_, err = os.Stat(path)
	return outcome, err == nil
}

func TestAProvidedImageNeedsNoDesktop(t *testing.T) {
	outcome, written := runWithoutDesktop(t, flow.Request{Kind: flow.Provided, Picture: uitest.Frame(8, 6)})
	if outcome.Status != flow.Saved || outcome.Width != 8 || !written {
		t.Errorf("it gave %+v, and written is %t", outcome, written)
	}
}

func TestAScreenshotFailsWithoutADisplay(t *testing.T) {
	for _, kind := range []flow.Kind{flow.Screen, flow.Region} {
		outcome, written := runWithoutDesktop(t, flow.Request{Kind: kind})
		if outcome.Status != flow.Failed || written {
			t.Errorf("%s gave %+v, and written is %t", kind, outcome, written)
		}
	}
}
