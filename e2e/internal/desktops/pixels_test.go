package desktops

import (
	"fmt"
	"image"
	"image/draw"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"snapfall/internal/testdesk"
)

// difference returns the smallest rectangle around the pixels that differ. It leaves out the
// desktop's clock, and the parked pointer, which a nested compositor draws into its window.
func (u *user) difference(a, b *image.RGBA) (changed image.Rectangle) {
	if a.Rect != b.Rect {
		return screen
	}
	masked := image.NewRGBA(a.Rect)
	copy(masked.Pix, a.Pix)
	pointer := image.Rectangle{Min: parkedAt, Max: parkedAt}.Inset(-40)
	for _, area := range []image.Rectangle{u.desktop.clock, pointer} {
		draw.Draw(masked, area, b, area.Min, draw.Src)
	}
	for i := range masked.Pix {
		if masked.Pix[i] != b.Pix[i] {
			x := i % b.Stride / 4
			y := i / b.Stride
			changed = changed.Union(image.Rect(x, y, x+1, y+1))
		}
	}
	return changed
}

// stillScreen waits until nothing moves but a text cursor, and returns the screen.
func (u *user) stillScreen() *image.RGBA {
	u.t.Helper()
	const cursorWidth = 3
	last := u.readScreen()
	u.eventually(func() error {
		time.Sleep(200 * time.Millisecond)
		now := u.readScreen()
		changed := u.difference(now, last)
		last = now
		if changed.Dx() > cursorWidth {
			return fmt.Errorf("the screen still changes in %v", changed)
		}
		return nil
	})
	return last
}

func (u *user) savedFiles() []string {
	paths, _ := filepath.Glob(u.UserPath("Pictures/Screenshots/[^.]*"))
	return paths
}

// newFiles returns the screenshots that the test has not seen yet.
func (u *user) newFiles() []string {
	return slices.DeleteFunc(u.savedFiles(), func(path string) bool { return slices.Contains(u.files, path) })
}

func (u *user) nextFile() *image.RGBA {
	u.t.Helper()
	u.await("a new file", func() bool { return len(u.newFiles()) > 0 })
	path := u.newFiles()[0]
	u.files = append(u.files, path)
	picture, err := testdesk.Load(path)
	u.check(err)
	return picture
}

// middle is where a window or dialog opens.
var middle = image.Rect(400, 200, 880, 600)

// previewCorner holds the preview and its buttons.
var previewCorner = image.Rect(0, 400, 900, 800)

// expectShot presses keys, and checks that one file equals the screen, and that a preview comes and goes.
func (u *user) expectShot(keys string) {
	u.t.Helper()
	u.awaitNoPreview()
	before := u.stillScreen()
	u.xdo("%s", keys)
	u.await("the preview", func() bool {
		changed := u.difference(u.readScreen(), before)
		return changed.In(previewCorner) && changed.Dx() > 200 && changed.Dy() > 100
	})
	u.step("preview")
	if changed := u.difference(u.nextFile(), before); !changed.Empty() {
		u.t.Errorf("the file differs from the screen in %v", changed)
	}
	u.await("the preview to go", func() bool { return u.difference(u.readScreen(), before).Empty() })
	u.expectNoNewFile()
}

func (u *user) expectNoNewFile() {
	u.t.Helper()
	if extra := u.newFiles(); len(extra) > 0 {
		u.t.Errorf("there are more files: %q", extra)
	}
	// The portals write their picture there.
	if left, _ := filepath.Glob(u.UserPath("Pictures/*.png")); len(left) > 0 {
		u.t.Errorf("files are left in Pictures: %q", left)
	}
}

// awaitPreviewPassed waits for a preview to come and go. It may not show yet when its file is saved.
func (u *user) awaitPreviewPassed() {
	u.t.Helper()
	u.await("the preview", func() bool { return u.showsWindow("Snapfall preview") })
	u.awaitNoPreview()
}

// awaitNoPreview asks the X server, where a window that is not in use is unmapped or lies off the screen.
func (u *user) awaitNoPreview() {
	u.t.Helper()
	u.await("the preview to go", func() bool {
		return !u.showsWindow("Snapfall preview") && !u.showsWindow("Snapfall overlay") &&
			!u.showsWindow("Snapfall notice")
	})
}

var windowTop = regexp.MustCompile(`Absolute upper-left Y: +\d`)

// windowTree lists all windows. It tries again if xwininfo fails, as it may when a window closes meanwhile.
func (u *user) windowTree() string {
	u.t.Helper()
	var tree string
	u.await("the list of windows", func() bool {
		var code int
		tree, code = u.tryRun("xwininfo", "-root", "-tree")
		return code == 0
	})
	return tree
}

// shownWindows returns what xwininfo tells of each window with a title that is on the screen.
// Several may have it, and "xwininfo -name" finds only the first.
func (u *user) shownWindows(title string) []string {
	titled := regexp.MustCompile(`(0x\w+) "` + regexp.QuoteMeta(title) + `"`)
	var shown []string
	for _, match := range titled.FindAllStringSubmatch(u.windowTree(), -1) {
		info, _ := u.tryRun("xwininfo", "-id", match[1], "-stats", "-shape")
		if strings.Contains(info, "IsViewable") && windowTop.MatchString(info) {
			shown = append(shown, info)
		}
	}
	return shown
}

func (u *user) showsWindow(title string) bool {
	if shows, isSurface := u.showsSurface(title); isSurface {
		return shows
	}
	return len(u.shownWindows(title)) > 0
}

// answerTime is how long a busy desktop may need to answer a key.
const answerTime = 15 * time.Second

// changesWithin reports whether the screen changes within answerTime.
func (u *user) changesWithin(before *image.RGBA) bool {
	for deadline := time.Now().Add(answerTime); time.Now().Before(deadline); time.Sleep(100 * time.Millisecond) {
		if !u.difference(u.readScreen(), before).Empty() {
			return true
		}
	}
	return false
}

// awaitPanel waits until a light or a dark panel shows at a point, beside a wallpaper.
func (u *user) awaitPanel(at image.Point, light bool) {
	u.t.Helper()
	u.await("the panel", func() bool {
		now := u.readScreen()
		panel := now.RGBAAt(at.X, at.Y)
		wallpaper := now.RGBAAt(640, 400)
		isGrey := max(panel.R, panel.G, panel.B)-min(panel.R, panel.G, panel.B) < 50
		isLight := panel.G > 128
		return isGrey && isLight == light && wallpaper.B > 50
	})
	u.stillScreen()
}

// removeToolsFile waits for the file that a desktop's own tool saves without a window.
func (u *user) removeToolsFile() {
	u.t.Helper()
	u.await("the file of the desktop's tool", func() bool {
		paths, _ := filepath.Glob(u.UserPath("Pictures/*.png"))
		_, running := u.tryRun("pgrep", "gnome-screensh")
		return len(paths) == 1 && running != 0 && os.Remove(paths[0]) == nil
	})
}
