package desktops

import (
	"encoding/json"
	"fmt"
	"image"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"snapfall/capture"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/pattern"
)

// nativeWindow is an open window of the test program internal/testdesk/nativewindow.
type nativeWindow struct {
	class string
	seed  pattern.Seed
	// pixels is the size that it has drawn, and shown where the screen had it when it opened.
	pixels image.Point
	shown  image.Rectangle
	close  func()
	// scroll moves a page by clicks of the wheel, without an input device.
	scroll func(clicks int)
}

// listedWindow is an item of "snapfall windows --json".
type listedWindow struct {
	ID                  capture.WindowID
	Title, Class        string
	X, Y, Width, Height int
	State               capture.WindowState
	Z                   int
	Active, Protected   bool
}

func (w listedWindow) bounds() image.Rectangle {
	return image.Rect(w.X, w.Y, w.X+w.Width, w.Y+w.Height)
}

// listedDisplay is an item of "snapfall displays --json".
type listedDisplay struct {
	Name                string
	X, Y, Width, Height int
}

func (d listedDisplay) bounds() image.Rectangle {
	return image.Rect(d.X, d.Y, d.X+d.Width, d.Y+d.Height)
}

func list[Item listedWindow | listedDisplay | listedSnapshot](u *user, command ...string) (items []Item) {
	u.t.Helper()
	out, err := u.Inside("snapfall", append(command, "--json")...).Output()
	if err != nil {
		u.run("snapfall", command...) // to print the reason
	}
	u.check(err)
	u.check(json.Unmarshal(out, &items))
	return items
}

// listed returns the lowest window of a class.
func (u *user) listed(class string) listedWindow {
	u.t.Helper()
	windows := list[listedWindow](u, "windows")
	i := slices.IndexFunc(windows, func(w listedWindow) bool { return w.Class == class })
	if i < 0 {
		u.t.Fatalf("%s is not among %+v", class, windows)
	}
	return windows[i]
}

// nativeProgram builds the test program into the user's home folder, and returns its path from there.
func (u *user) nativeProgram() string {
	u.t.Helper()
	const name = "nativewindow"
	if _, err := os.Stat(u.UserPath(name)); err != nil {
		build := exec.Command("go", "build", "-o", u.UserPath(name), "snapfall/internal/testdesk/"+name)
		build.Env = append(os.Environ(), "CGO_ENABLED=0")
		build.Stderr = os.Stderr
		u.check(build.Run())
	}
	return "./" + name
}

// startNative starts the program. drawn returns the size that it has drawn last, which is 0x0 at first.
func (u *user) startNative(
	class string, seed pattern.Seed, flags ...string,
) (w nativeWindow, drawn func() image.Point) {
	u.t.Helper()
	sizes, err := os.Create(u.Path(class + ".sizes"))
	u.check(err)
	defer sizes.Close()
	flags = append([]string{"-app-id", class, "-title", titleOf(class), "-seed", strconv.Itoa(int(seed))}, flags...)
	cmd := u.Inside(u.nativeProgram(), flags...)
	cmd.Stdout = sizes
	cmd.Stderr = os.Stderr
	input, err := cmd.StdinPipe()
	u.check(err)
	process, err := u.Launch(cmd)
	u.check(err)

	w = nativeWindow{class: class, seed: seed}
	w.close = func() {
		_ = input.Close() // it may be closed already
		<-process.Ended
	}
	w.scroll = func(clicks int) {
		_, err := fmt.Fprintln(input, clicks)
		u.check(err)
	}
	u.t.Cleanup(w.close)
	return w, func() image.Point {
		printed, _ := os.ReadFile(sizes.Name())
		lines := strings.Fields("0x0 " + string(printed))
		size, _ := capture.ParseSize(lines[len(lines)-1]) // 0x0 is refused
		return size
	}
}

// openNative opens a window, and returns once Snapfall's picture of a display has exactly what it drew.
func (u *user) openNative(display listedDisplay, class string, seed pattern.Seed, flags ...string) nativeWindow {
	u.t.Helper()
	w, drawn := u.startNative(class, seed, flags...)
	u.eventually(func() error {
		w.pixels = drawn()
		shot := u.shoot("screen", "--display", display.Name)
		w.shown = seed.Find(shot)
		if w.shown.Size() != w.pixels || !seed.Fills(shot, w.shown) && !slices.Contains(flags, "-menu") {
			return fmt.Errorf("%s has drawn %v, of which the screenshot has %v", class, w.pixels, w.shown)
		}
		if w.shown.Empty() {
			return fmt.Errorf("%s has drawn nothing", class)
		}
		return nil
	})
	return w
}

// titleOf gives a title that would do harm in a script, in markup or in a shell.
func titleOf(class string) string { return class + ` "ü" '$(id)' <b>&\` }

// shoot runs a capturing command with --output, and returns the picture.
func (u *user) shoot(args ...string) *image.RGBA {
	u.t.Helper()
	u.run("snapfall", append(args, "-o", "shot.png")...)
	picture, err := testdesk.Load(u.UserPath("shot.png"))
	u.check(err)
	if folder := os.Getenv("SNAPFALL_STEPS"); folder != "" {
		u.savePicture(folder, strings.Join(args, " "), picture)
	}
	u.check(os.Remove(u.UserPath("shot.png")))
	return picture
}

// expectRefusal runs a capturing command that must fail with some words, and write no file.
func (u *user) expectRefusal(words string, args ...string) {
	u.t.Helper()
	out, code := u.tryRun("snapfall", append(args, "-o", "refused.png")...)
	_, err := os.Stat(u.UserPath("refused.png"))
	if code != 1 || !strings.Contains(out, words) || err == nil {
		u.t.Fatalf("snapfall %q exits %d, where a refusal with %q is due: %s", args, code, words, out)
	}
}

// expectOnly checks that a picture is exactly what a window drew.
func (u *user) expectOnly(w nativeWindow, args ...string) {
	u.t.Helper()
	shot := u.shoot(args...)
	if shot.Rect.Size() != w.pixels || !w.seed.Fills(shot, shot.Rect) {
		u.t.Fatalf("%q gives %v with the pattern in %v, not %v", args, shot.Rect, w.seed.Find(shot), w.pixels)
	}
}
