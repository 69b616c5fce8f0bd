package e2e

import (
	"fmt"
	"image"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"snapfall/capture"
	seeded "snapfall/internal/testdesk/pattern"
)

// openNative opens a window of the native test program, and returns once it shows. It floats at first.
func (s swaySession) openNative(class string, seed seeded.Seed) (closeWindow func()) {
	s.t.Helper()
	closeWindow = s.startNative(class, seed)
	s.await(class, func() bool { return !seed.Find(s.grim()).Empty() })
	return closeWindow
}

func (s swaySession) startNative(class string, seed seeded.Seed, flags ...string) (closeWindow func()) {
	s.t.Helper()
	program := s.Path("bin", "nativewindow")
	if _, err := os.Stat(program); err != nil {
		build := exec.Command("go", "build", "-o", program, "snapfall/internal/testdesk/nativewindow")
		build.Env = append(os.Environ(), "CGO_ENABLED=0")
		build.Stderr = os.Stderr
		s.check(build.Run())
	}
	args := []string{"-app-id", class, "-seed", strconv.Itoa(int(seed)), "-width", "200", "-height", "120"}
	cmd := s.Command(program, append(args, flags...)...)
	input, err := cmd.StdinPipe()
	s.check(err)
	process, err := s.Launch(cmd)
	s.check(err)
	return func() {
		s.check(input.Close())
		<-process.Ended
	}
}

func (s swaySession) swaymsg(command string) {
	s.t.Helper()
	s.check(s.Run("swaymsg", command))
}

// expectActiveWindow checks that the picture of the active window is what grim finds of it.
func (s swaySession) expectActiveWindow(what string, seed seeded.Seed) {
	s.t.Helper()
	s.snap("window", "--no-frame", "-o", what+".png")
	got := s.load(s.Path(what + ".png"))
	want := seed.Find(s.grim())
	if got.Rect.Size() != want.Size() || !seed.Fills(got, got.Rect) {
		s.t.Errorf("%s: the picture is %v with the window in %v, not %v", what, got.Rect, seed.Find(got), want)
	}
}

func TestWaylandWindowInEachOfSwaysLayouts(t *testing.T) {
	t.Parallel()
	s := onSway(t, false, "mode 800x600 pos 0 0")
	s.swaymsg("default_border normal; default_floating_border normal")
	s.openNative("first", 1)
	s.swaymsg("floating disable")
	s.openNative("second", 2)
	for _, layout := range []string{
		"floating disable", "border pixel 5", "layout tabbed", "border normal", "layout stacking",
		"fullscreen enable", "fullscreen disable", "floating enable",
	} {
		s.swaymsg(layout)
		s.expectActiveWindow(layout, 2)
	}
	s.swaymsg("move position 0 0")
	s.openNative("third", 3)
	s.expectActiveWindow("the second floating window over a stack", 3)

	s.swaymsg("move position 700 0")
	s.spawn("window", "-o", "no.png").fails(1, "off the screen")
	s.swaymsg("move scratchpad")
	if listed := s.snap("windows"); !containsAll(listed, "minimized  third", "first", "second") {
		t.Errorf("the windows are\n%s", listed)
	}

	seat := s.plug()
	s.swaymsg("focus_follows_mouse no; [app_id=first] focus")
	s.check(seat.Move(image.Pt(100, 100)))
	s.snap("window", "pointer", "--no-frame", "-o", "pointed.png")
	if got := s.load(s.Path("pointed.png")); seeded.Seed(2).Find(got) != got.Rect {
		t.Errorf("the window under the pointer is %v, and not the second", got.Rect)
	}
}

func TestWaylandProtectedWindowNeverShows(t *testing.T) {
	t.Parallel()
	const secret seeded.Seed = 1
	s := onSway(t, false, "mode 800x600 pos 0 0")
	s.configure(`privacy.protected = ["vault"]`)
	seat := s.plug()
	s.swaymsg("focus_follows_mouse no")
	closeVault := s.openNative("vault", secret)
	s.swaymsg("floating disable")
	s.spawn("screen", "-o", "no.png").fails(1, "vault", "menus", "focus")

	s.openNative("notes", 2)
	s.swaymsg("floating disable")
	s.check(seat.Move(image.Pt(100, 100)))
	s.spawn("screen", "-o", "no.png").fails(1, "vault", "menus", "pointer")
	s.check(seat.Move(image.Pt(700, 100)))
	want := over(s.grim(), solid(image.Rect(0, 0, 400, 600), capture.CardColour))
	s.expectShot(want, "screen")

	// sway shows a closed window until its neighbour has grown, or for 200 ms if that hangs.
	notes := s.processOf("notes")
	s.check(s.Run("kill", "-STOP", notes))
	closeVault()
	s.snap("screen", "-o", "closed.png")
	s.check(s.Run("kill", "-CONT", notes))
	if found := secret.Find(s.load(s.Path("closed.png"))); !found.Empty() {
		t.Errorf("the closed window shows in %v", found)
	}
}

// processOf returns the process of the test program's window of a class.
func (s swaySession) processOf(class string) string {
	s.t.Helper()
	commandLine := fmt.Sprintf("^%s -app-id %s", s.Path("bin", "nativewindow"), class)
	out, err := s.Command("pgrep", "--full", commandLine).Output()
	s.check(err)
	return strings.TrimSpace(string(out))
}

func TestWaylandWindowsOfAnotherSwayAreNotTakenForOurs(t *testing.T) {
	s := onSway(t, false, "mode 640x480")
	other := onSway(t, false, "mode 640x480")
	i := slices.IndexFunc(other.Env, func(entry string) bool { return strings.HasPrefix(entry, "SWAYSOCK=") })
	s.configure(`privacy.protected = ["vault"]`)
	s.Env = append(s.Env, other.Env[i])
	s.spawn("windows").fails(1, "another compositor")
	s.spawn("screen", "-o", "no.png").fails(1, "another compositor")

	s.Env = append(s.Env, "SWAYSOCK=")
	s.expectShot(s.grim(), "screen")
}
