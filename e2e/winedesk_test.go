package e2e

import (
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"snapfall/internal/testdesk"
)

// wineDesk is a Windows desktop. Another program's window holds the wallpaper, and covers all but the taskbar.
type wineDesk struct {
	*session
	wine *testdesk.Wine
	// build holds the programs.
	build string
	// clicks counts those of the shutter.
	clicks func() int
}

const wineData = "AppData/Local/snapfall"

func startWineDesk(t *testing.T) wineDesk {
	t.Helper()
	w := wineDesk{session: bareDesktop(t, testdesk.Options{})}
	w.build, _ = filepath.Abs("../build/windows")
	w.clicks = w.recordSound()
	compiled := make(chan error, 1)
	go func() {
		err := testdesk.BuildForWindows("..", w.build)
		if err == nil {
			err = testdesk.GoForWindows("..", "build", "-o", w.build, "./internal/testdesk/guest")
		}
		compiled <- err
	}()
	var err error
	w.wine, err = w.StartWine()
	if err == nil {
		t.Cleanup(func() {
			if t.Failed() {
				t.Logf("log:\n%s", w.log())
			}
			w.wine.Close()
		})
	}
	w.check(<-compiled)
	w.check(err)
	w.wallpaper = crop(w.wallpaper, image.Rect(0, 0, w.Size.X, w.Size.Y-20))
	// Otherwise the screen would look right before that window shows, which could then cover a later one.
	w.check(w.SetWallpaper(solid(image.Rect(0, 0, 1, 1), color.Black)))
	w.guestWindow("guest", w.wallpaper)
	return w
}

// run is t.Run with the helpers bound to the subtest.
func (w wineDesk) run(name string, test func(w wineDesk)) {
	w.t.Run(name, func(t *testing.T) {
		s := *w.session
		s.t = t
		test(wineDesk{&s, w.wine, w.build, w.clicks})
	})
}

func (w wineDesk) start(program string, args ...string) *running {
	w.t.Helper()
	return w.launch(w.wine.Program(filepath.Join(w.build, program), args...))
}

// cli runs a command as a terminal does.
func (w wineDesk) cli(args ...string) *running {
	w.t.Helper()
	return w.start("snapfall.com", args...)
}

// guestWindow shows a picture at its bounds, in a program of that name.
func (w wineDesk) guestWindow(name string, picture *image.RGBA) *testdesk.Process {
	w.t.Helper()
	return w.guestView(name, picture, picture.Rect)
}

// guestScrollStep is how far a click of the wheel scrolls a guest's window.
const guestScrollStep = 40

// guestView is guestWindow for a window that shows only the top of a picture, and can be scrolled.
func (w wineDesk) guestView(name string, picture *image.RGBA, view image.Rectangle) *testdesk.Process {
	w.t.Helper()
	file, err := os.Create(w.Path(name + ".png"))
	w.check(err)
	defer file.Close()
	w.check(png.Encode(file, picture))
	w.check(w.Run("cp", filepath.Join(w.build, "guest.exe"), name+".exe"))
	cmd := w.wine.Program(w.Path(name+".exe"), "window", name+".png",
		strconv.Itoa(view.Min.X), strconv.Itoa(view.Min.Y), strconv.Itoa(view.Dy()))
	lines, err := os.Create(w.Path(name + ".log"))
	w.check(err)
	defer lines.Close()
	cmd.Stdout = lines
	p, err := w.Launch(cmd)
	w.check(err)
	w.awaitScreen(crop(picture, view))
	return p
}

// expectKeyboardBack checks that a key reaches the window with the wallpaper.
func (w wineDesk) expectKeyboardBack(letter string) {
	w.t.Helper()
	w.await("the other program to get keys", func() bool {
		// Without a window manager, X sends keys to the window under the pointer.
		w.xdo("mousemove 1100 600 key %s sleep 0.1", strings.ToLower(letter))
		lines, _ := os.ReadFile(w.Path("guest.log"))
		return strings.Contains(string(lines), "key "+letter)
	})
}

func (w wineDesk) log() string {
	text, _ := os.ReadFile(w.wine.Profile(wineData, "snapfall.log"))
	return string(text)
}

func (w wineDesk) configure(toml string) {
	w.t.Helper()
	w.check(os.MkdirAll(w.wine.Profile(wineData), 0o700))
	w.check(os.WriteFile(w.wine.Profile(wineData, "config.toml"), []byte(toml), 0o600))
}

// nextFile waits for a screenshot in the Pictures known folder that the test has not seen yet.
func (w wineDesk) nextFile() (path string) {
	w.t.Helper()
	w.await("a new file", func() bool {
		paths, _ := filepath.Glob(w.wine.Profile("Pictures/Screenshots/[^.]*"))
		for _, path = range paths {
			if !w.seen[path] {
				w.seen[path] = true
				return true
			}
		}
		return false
	})
	return path
}

// expectScreen checks a shot of the whole screen, but for the taskbar.
func (w wineDesk) expectScreen(path string, want *image.RGBA) {
	w.t.Helper()
	got := w.load(path)
	if changed := difference(crop(got, want.Rect), want, 0); got.Rect != w.Bounds() || !changed.Empty() {
		w.t.Errorf("%s is %v and differs in %v", path, got.Rect, changed)
	}
}

// changed returns where the screen differs from the wallpaper.
func (w wineDesk) changed() image.Rectangle {
	return difference(w.readScreen(w.wallpaper.Rect), w.wallpaper, 0)
}

// awaitPreview returns where the preview and its bar rest.
func (w wineDesk) awaitPreview() (resting image.Rectangle) {
	w.t.Helper()
	w.await("the preview and its bar in the corner", func() bool {
		resting = w.changed()
		return resting.Dx() > 600 && resting.In(image.Rect(0, w.Size.Y-300, 900, w.Size.Y)) && w.isStill()
	})
	return resting
}

// awaitSelector points at the taskbar, since the selector does not dim the window under the pointer.
func (w wineDesk) awaitSelector() {
	w.t.Helper()
	w.await("the screen to darken", func() bool {
		w.xdo("mousemove 890 790 mousemove 900 790")
		return w.readScreen(image.Rect(100, 40, 101, 41)).Pix[2] < 0x70 // a blue bar of the wallpaper
	})
}

func (w wineDesk) isStill() bool {
	before := w.changed()
	w.xdo("sleep 0.2")
	return before == w.changed()
}

// paste returns the clipboard in a format, as another program gets it, or nothing.
func (w wineDesk) paste(format string) string {
	return w.start("guest.exe", "paste", format).result().out
}
