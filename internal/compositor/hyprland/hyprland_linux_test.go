package hyprland

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"snapfall/internal/compositor"
)

// serve answers each connection to a socket, until the test ends.
func serve(t *testing.T, path string, answer func(conn net.Conn)) {
	t.Helper()
	listener, err := net.Listen("unix", path)
	if err != nil {
		t.Fatal(err)
	}
	var serving sync.WaitGroup
	t.Cleanup(func() {
		_ = listener.Close()
		serving.Wait()
	})
	serving.Go(func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			answer(conn)
			_ = conn.Close()
		}
	})
}

// fakeHyprland gives the answer to each command, in the shape of Hyprland 0.56.
func fakeHyprland(t *testing.T, answers map[string]string) Hyprland {
	t.Helper()
	h := Hyprland{folder: t.TempDir()}
	t.Setenv("WAYLAND_DISPLAY", filepath.Join(h.folder, "wayland"))
	serve(t, filepath.Join(h.folder, "wayland"), func(net.Conn) {})
	serve(t, filepath.Join(h.folder, requestSocket), func(conn net.Conn) {
		command := make([]byte, 1024)
		n, _ := conn.Read(command)
		_, _ = io.WriteString(conn, cmp.Or(answers[string(command[:n])], "unknown request"))
	})
	return h
}

func sceneAnswers() map[string]string {
	window := func(class string, workspace int, more string) string {
		return fmt.Sprintf(`{"address": "0x%x", "class": %q, "mapped": true, "at": [10, 20], "size": [300, 200],
			"workspace": {"id": %d} %s}`, class, class, workspace, more)
	}
	clients := []string{
		window("pinned", 1, `, "floating": true, "pinned": true`),
		window("special", -98, ""),
		window("floating", 1, `, "floating": true`),
		window("tiled", 1, ""),
		window("tab", 1, `, "visible": false`),
		window("elsewhere", 2, `, "fullscreen": 2`),
		`{"class": "closing", "mapped": false}`,
	}
	return map[string]string{
		"j/clients":      "[" + strings.Join(clients, ",") + "]",
		"j/activewindow": window("tiled", 1, ""),
		"j/monitors":     `[{"activeWorkspace": {"id": 1}, "specialWorkspace": {"id": -98}}]`,
		"j/cursorpos":    `{"x": 5, "y": 6}`,
		"j/animations": `[[{"name": "global", "overridden": true, "enabled": true, "speed": 8},
			{"name": "borderangle", "overridden": true, "enabled": true, "speed": 100}], [{"name": "linear"}]]`,
		"j/getoption animations:enabled":  `{"bool": true}`,
		"j/getoption general:border_size": `{"int": 2}`,
		"j/getoption cursor:zoom_factor":  `{"float": 1.0}`,
	}
}

func TestWindowsAreListedFromBottomToTop(t *testing.T) {
	scene, err := fakeHyprland(t, sceneAnswers()).Scene(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, w := range scene.Windows {
		got = append(got, fmt.Sprintf("%s %s %t", w.Class, w.State, w.Active))
	}
	want := []string{
		"tiled normal true", "tab hidden false", "elsewhere hidden false",
		"floating normal false", "special normal false", "pinned normal false",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	withBorder := compositor.Rect{X: 8, Y: 18, Width: 304, Height: 204}
	if scene.Lag != 850*time.Millisecond || scene.Pointer.Y != 6 || scene.Windows[0].Extent != withBorder {
		t.Errorf("the scene is %+v", scene)
	}
}

func TestAnswerThatIsNotJSONNamesItsCommand(t *testing.T) {
	answers := sceneAnswers()
	delete(answers, "j/monitors")
	_, err := fakeHyprland(t, answers).Scene(t.Context())
	if err == nil || !strings.Contains(err.Error(), `"monitors"`) {
		t.Errorf("got %v", err)
	}
}

func TestWindowIsActivatedInTheOlderLanguageToo(t *testing.T) {
	h := fakeHyprland(t, map[string]string{
		"dispatch focuswindow address:0xab":     "ok",
		"dispatch alterzorder top,address:0xab": "ok",
	})
	if err := h.Activate(t.Context(), compositor.Window{Handle: "0xab 1"}); err != nil {
		t.Error(err)
	}
	if err := h.Activate(t.Context(), compositor.Window{Handle: "0xcd 2"}); err == nil {
		t.Error("a refusal counts as done")
	}
	if err := h.Activate(t.Context(), compositor.Window{Handle: `0x"})`}); !errors.Is(err, compositor.ErrWindowGone) {
		t.Errorf("an address that is no number gives %v", err)
	}
}

func TestOnlyEventsThatMayMeanALeftWindowAreReported(t *testing.T) {
	h := fakeHyprland(t, nil)
	serve(t, filepath.Join(h.folder, eventSocket), func(conn net.Conn) {
		_, _ = io.WriteString(conn, "windowtitlev2>>ab,closewindow>>\nactivewindowv2>>ab\nclosewindow>>ab\n")
	})
	changes := 0
	err := h.Watch(t.Context(), func() { changes++ })
	if changes != 3 || !errors.Is(err, io.EOF) {
		t.Errorf("with the first call, there are %d, and then %v", changes, err)
	}
}

func TestMissingSocketLeavesTheDesktopWithoutWindows(t *testing.T) {
	h := fakeHyprland(t, nil)
	h.folder = t.TempDir()
	if err := h.Check(t.Context()); !errors.Is(err, compositor.ErrUnavailable) {
		t.Errorf("got %v", err)
	}
}
