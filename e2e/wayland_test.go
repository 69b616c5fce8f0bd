package e2e

import (
	"fmt"
	"image"
	"os"
	"slices"
	"testing"

	"snapfall/internal/testdesk"
)

// swaySession is a session on headless sway.
type swaySession struct {
	*session
	sway *testdesk.Sway
}

// mixedOutputs has scales 2, 1 and 1.5, the second turned. In logical pixels they begin at 0, 640 and 1120.
func mixedOutputs() []string {
	return []string{
		"mode 1280x960 pos 0 0 scale 2",
		"mode 640x480 pos 640 0 transform 90",
		"mode 960x720 pos 1120 0 scale 1.5",
	}
}

func onSway(t *testing.T, xwayland bool, outputs ...string) swaySession {
	t.Helper()
	return onSwayWith(t, testdesk.SwayOptions{Outputs: outputs, Xwayland: xwayland})
}

func onSwayWith(t *testing.T, options testdesk.SwayOptions) swaySession {
	t.Helper()
	options.Binary = binaryPath
	options.Wallpaper = testdesk.Mixed(image.Pt(700, 500))
	sway, err := testdesk.StartSway(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if t.Failed() {
			log, _ := os.ReadFile(sway.Path(".local/state/snapfall/snapfall.log"))
			t.Logf("log:\n%s", log)
		}
		sway.Close()
	})
	return swaySession{&session{Desk: sway.Desk, t: t, binary: sway.Binary, seen: map[string]bool{}}, sway}
}

func (s swaySession) grim(flags ...string) *image.RGBA {
	s.t.Helper()
	picture, err := s.sway.Grim(flags...)
	s.check(err)
	return picture
}

func (s swaySession) setOutput(name, settings string) {
	s.t.Helper()
	s.check(s.Run("swaymsg", "output "+name+" "+settings))
	s.check(s.sway.AwaitWallpaper(name))
}

// expectShot takes a picture without the background process.
func (s swaySession) expectShot(want *image.RGBA, args ...string) {
	s.t.Helper()
	s.snap(append(args, "-o", "shot.png")...)
	s.expect(s.Path("shot.png"), want)
	s.check(os.Remove(s.Path("shot.png")))
}

func TestWaylandTransformsAndScales(t *testing.T) {
	t.Parallel()
	s := onSway(t, false, "mode 960x720")
	transforms := []string{"normal", "90", "180", "270", "flipped", "flipped-90", "flipped-180", "flipped-270"}
	for i, transform := range transforms {
		s.setOutput("HEADLESS-1", fmt.Sprint("transform ", transform, " scale ", []float64{1, 1.5, 2}[i%3]))
		want := s.grim()
		if size := want.Rect.Size(); size != []image.Point{{960, 720}, {720, 960}}[i%2] {
			t.Fatalf("grim's picture under %s is %v", transform, size)
		}
		s.expectShot(want, "screen")
		s.expectShot(crop(want, image.Rect(31, 17, 332, 220)), "region", "301x203+31+17")
	}
}

func TestWaylandMixedScales(t *testing.T) {
	s := onSway(t, false, mixedOutputs()...)
	got := s.snap("displays")
	if !containsAll(got, "HEADLESS-1", "1280x960+0+0", "960x1280+1280+0", "1280x960+2240+0") {
		t.Errorf("the displays are\n%s", got)
	}
	for _, name := range []string{"HEADLESS-1", "HEADLESS-2", "HEADLESS-3"} {
		s.expectShot(s.grim("-o", name), "screen", "--display", name)
	}
	turned := s.grim("-o", "HEADLESS-2")
	s.expectShot(crop(turned, image.Rect(10, 20, 110, 70)), "region", "200x100+1300+40")

	s.snap("screen", "--display", "all", "-o", "all.png")
	all := s.load(s.Path("all.png"))
	want := s.grim()
	densest := image.Rect(0, 0, 1278, 960)
	if all.Rect != want.Rect || !difference(crop(all, densest), crop(want, densest), 0).Empty() {
		t.Errorf("the desktop is %v and differs from grim's %v", all.Rect, want.Rect)
	}
	// grim blurs what it enlarges, where Snapfall repeats pixels.
	for y := range 1280 {
		for x := range 960 {
			if all.RGBAAt(1280+x, y) != turned.RGBAAt(x/2, y/2) {
				t.Fatalf("the enlarged display is wrong at %d, %d", x, y)
			}
		}
	}

	seat := s.plug()
	s.check(seat.Move(image.Pt(700, 300)))
	s.expectShot(s.grim("-c", "-o", "HEADLESS-2"), "screen", "--display", "pointer", "--pointer")
	if difference(s.grim("-c", "-o", "HEADLESS-2"), turned, 0).Empty() {
		t.Error("grim shows no pointer, so that proves nothing")
	}
}

func (s swaySession) plug() *testdesk.Seat {
	s.t.Helper()
	seat, err := s.sway.AddSeat()
	s.check(err)
	s.t.Cleanup(seat.Close)
	return seat
}

func TestWaylandRefusals(t *testing.T) {
	s := onSway(t, true, "mode 640x480")
	s.spawn("snapshots", "list").fails(1, "no snapshots", "sway 1.12")

	session := slices.Clone(s.Env)
	s.Env = append(s.Env, "SWAYSOCK=", "XDG_CURRENT_DESKTOP=niri")
	s.spawn("window", "-o", "no.png").fails(1, "Wayland", "region")
	s.Env = append(s.Env, "WAYLAND_DISPLAY=", "XDG_SESSION_TYPE=")
	s.spawn("screen", "-o", "no.png").fails(1, "Wayland session", "WAYLAND_DISPLAY")
	s.Env = append(slices.Clone(session), "WAYLAND_DISPLAY=gone")
	s.spawn("screen", "-o", "no.png").fails(1, "cannot reach the Wayland compositor")

	nested := bareDesktop(t, testdesk.Options{})
	s.Env = append(slices.Clone(session), "DISPLAY="+nested.Display)
	s.expectShot(nested.wallpaper, "screen")

	s.Env = session
	open := s.grim()
	locker := s.launch(s.Command("swaylock"))
	s.await("the lock screen", func() bool { return !difference(s.grim(), open, 0).Empty() })
	s.spawn("screen", "-o", "no.png").fails(1, "locked")
	locker.Stop()
	if _, err := os.Stat(s.Path("no.png")); err == nil {
		t.Error("a refusal left a file")
	}
}
