package desktops

import (
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"snapfall/capture"
	"snapfall/internal/testdesk/pattern"
)

// nativeDesktop says what a Wayland desktop is like, for the tests with a native program. They need no input.
type nativeDesktop struct {
	// scale is that of the monitor on which windows open, which must be the first and the densest.
	scale float64
	// monitors counts them.
	monitors int
	// readsCovered is set if it gives a covered window's pixels, and keepsSnapshots if it gives any of its own.
	readsCovered, keepsSnapshots bool
	// listsMenus is set if it tells where a window's menus are.
	listsMenus bool
}

const (
	lowerClass = "org.example.Vault"
	upperClass = "org.example.Notes"
)

// listedSnapshot is an item of "snapfall snapshots list --json".
type listedSnapshot struct {
	ID, Class string
	Live      bool
}

// nativeParts compares screenshots with what a native program drew. Nothing else may be on the screen.
func (u *user) nativeParts(name string, d nativeDesktop) {
	u.subtest(name+": monitors", func(u *user) { u.captureEachMonitor(d) })
	u.subtest(name+": windows", func(u *user) { u.captureNativeWindows(d) })
	u.subtest(name+": menus", func(u *user) { u.protectMenu(d) })
}

func (u *user) captureEachMonitor(d nativeDesktop) {
	displays := list[listedDisplay](u, "displays")
	if len(displays) != d.monitors {
		u.t.Fatalf("the monitors are %+v, not %d", displays, d.monitors)
	}
	// The first comes last, so that the next windows open there.
	for i, display := range slices.Backward(displays) {
		w := u.openNative(display, "org.example.Film", pattern.Seed(8+i), "-fullscreen", display.Name)
		u.eventually(func() error {
			got := u.listed(w.class)
			if got.bounds() != display.bounds() || got.State != capture.Fullscreen {
				return fmt.Errorf("%+v does not fill %+v", got, display)
			}
			return nil
		})
		w.pixels = u.shoot("screen", "--display", display.Name).Rect.Size()
		u.await("the window to fill the monitor", func() bool {
			return w.seed.Fills(u.shoot("screen", "--display", display.Name), image.Rectangle{Max: w.pixels})
		})
		u.expectOnly(w, "window", u.listed(w.class).ID.String())
		w.close()
	}
}

// openSized opens a window that takes a share of the first monitor's width and height.
func (u *user) openSized(
	d nativeDesktop, class string, seed pattern.Seed, share float64, flags ...string,
) nativeWindow {
	u.t.Helper()
	display := list[listedDisplay](u, "displays")[0]
	// An even size is whole at scale 1.5 too.
	logical := func(pixels int) int { return 2 * int(share*float64(pixels)/d.scale/2) }
	size := image.Pt(logical(display.Width), logical(display.Height))
	flags = append(flags, "-width", strconv.Itoa(size.X), "-height", strconv.Itoa(size.Y))
	w := u.openNative(display, class, seed, flags...)
	w.shown = w.shown.Add(display.bounds().Min)
	if w.pixels.X != int(math.Round(float64(size.X)*d.scale)) {
		u.t.Fatalf("a window of %v has %v pixels, so the scale is not %v", size, w.pixels, d.scale)
	}
	return w
}

func (u *user) captureNativeWindows(d nativeDesktop) {
	u.startSnapshots(d)
	lower := u.openSized(d, lowerClass, 1, 0.6)
	u.captureUncovered(lower)

	upper := u.openSized(d, upperClass, 3, 0.52)
	if !upper.shown.Overlaps(lower.shown) || u.listed(upperClass).Z <= u.listed(lowerClass).Z {
		u.t.Fatalf("%+v is not over %+v", u.listed(upperClass), u.listed(lowerClass))
	}
	region := capture.FormatGeometry(lower.shown)
	if d.readsCovered {
		u.expectOnly(lower, "window", u.listed(lowerClass).ID.String(), "--no-frame")
		u.expectOnly(lower, "region", region, "--exclude", upperClass)
		u.expectOnly(lower, "region", region, "--max-z", strconv.Itoa(u.listed(lowerClass).Z))
	} else {
		u.expectRefusal("is covered by", "window", u.listed(lowerClass).ID.String())
		u.expectRefusal("cannot be left out", "region", region, "--exclude", upperClass)
	}
	u.expectSnapshot(d, lower)
	u.protectLower(d, lower, upper)
}

func (u *user) captureUncovered(w nativeWindow) {
	listed := u.listed(w.class)
	if listed.Title != titleOf(w.class) || !listed.Active || !w.shown.In(listed.bounds()) {
		u.t.Errorf("a window at %v is listed as %+v", w.shown, listed)
	}
	u.expectOnly(w, "region", capture.FormatGeometry(w.shown))
	u.expectOnly(w, "window", "--no-frame")

	framed := u.shoot("window")
	if framed.Rect.Size() != listed.bounds().Size() || !w.seed.Fills(framed, w.shown.Sub(listed.bounds().Min)) {
		u.t.Errorf("with its frame %+v is %v, with the pattern in %v", listed, framed.Rect, w.seed.Find(framed))
	}
	without := u.shoot("screen", "--exclude", w.class)
	if found := w.seed.Find(without); !found.Empty() {
		u.t.Errorf("a window that is left out shows in %v", found)
	}

	defer u.setting("name", "{title}")()
	path := u.run("snapfall", "window", "-o", "named/")
	if !strings.HasPrefix(filepath.Base(path), w.class) {
		u.t.Errorf("{title} gives %s", path)
	}
	u.check(os.RemoveAll(u.UserPath("named")))
}

// setting changes a setting until reset is called.
func (u *user) setting(key, value string) (reset func()) {
	u.t.Helper()
	const file = ".config/snapfall/config.toml"
	before, _ := os.ReadFile(u.UserPath(file)) // a missing file is as good as an empty one
	u.run("snapfall", "config", "set", key, value)
	return func() { u.check(os.WriteFile(u.UserPath(file), before, 0o600)) }
}

func (u *user) protectLower(d nativeDesktop, lower, upper nativeWindow) {
	defer u.setting("privacy.protected", "vault")()
	listed := u.listed(lowerClass)
	if !listed.Protected || listed.Title != "" {
		u.t.Errorf("a protected window is listed as %+v", listed)
	}
	u.expectRefusal("is protected", "window", listed.ID.String())

	shot := u.shoot("screen", "--display", "1")
	origin := list[listedDisplay](u, "displays")[0].bounds().Min
	u.expectCard(shot, lower.seed, capture.Region{lower.shown.Sub(origin)})
	if d.readsCovered && !upper.seed.Fills(shot, upper.shown.Sub(origin)) {
		u.t.Errorf("of the window over the card, %v shows in place of %v", upper.seed.Find(shot), upper.shown)
	}
}

// expectCard checks that a picture has nothing of a pattern, and some of a card in a region.
func (u *user) expectCard(shot *image.RGBA, seed pattern.Seed, region capture.Region) {
	u.t.Helper()
	if found := seed.Find(shot); !found.Empty() {
		u.t.Fatalf("a protected window shows in %v", found)
	}
	// The shadow of a window over it may darken all of the card a little.
	isCard := func(c color.RGBA) bool {
		card := capture.CardColour
		return max(card.R-c.R, card.G-c.G, card.B-c.B) <= 8
	}
	area := region.Bounds()
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if isCard(shot.RGBAAt(x, y)) {
				return
			}
		}
	}
	u.t.Errorf("there is no card in %v", area)
}

func (u *user) protectMenu(d nativeDesktop) {
	const seed pattern.Seed = 5
	const menuSeed = seed + 1
	w := u.openSized(d, lowerClass, seed, 0.4, "-menu")
	var menu image.Rectangle
	u.await("the menu", func() bool {
		menu = menuSeed.Find(u.shoot("screen", "--display", "1"))
		return menu.Dx() == int(80*d.scale)
	})
	if d.listsMenus {
		shot := u.shoot("window", "--no-frame")
		if menuSeed.Find(shot).Size() != menu.Size() || seed.Find(shot).Size() != w.pixels {
			u.t.Errorf("the picture has %v of the window, and %v of its menu", seed.Find(shot), menuSeed.Find(shot))
		}
	}

	if d.listsMenus {
		without := u.shoot("screen", "--exclude", lowerClass)
		if found := menuSeed.Find(without); !found.Empty() {
			u.t.Errorf("the menu of a window that is left out shows in %v", found)
		}
	}

	defer u.setting("privacy.protected", lowerClass)()
	if !d.listsMenus {
		u.expectRefusal("where its menus are", "screen")
		return
	}
	shot := u.shoot("screen", "--display", "1")
	u.expectCard(shot, menuSeed, capture.Region{menu})
	u.expectCard(shot, seed, capture.Region{w.shown})
}

// startSnapshots has a background process take snapshots until the test's part ends.
func (u *user) startSnapshots(d nativeDesktop) {
	if !d.keepsSnapshots {
		u.expectRefusal("no snapshots", "snapshots", "get", "1")
		return
	}
	u.t.Cleanup(u.setting("snapshots.enabled", "true"))
	u.startBackground()
	u.await("snapshots to be on", func() bool {
		status, err := u.status()
		return err == nil && status.Snapshots.Enabled
	})
}

// startBackground sees to it that the background process runs. One that it starts ends with the test's part.
func (u *user) startBackground() {
	if _, err := u.status(); err != nil {
		const welcomed = `mkdir -p .local/state/snapfall && cd .local/state/snapfall &&
			{ test -e memory.json || echo '{"version":1,"welcomed":true}' >memory.json; }`
		u.run("sh", "-c", welcomed)
		_, err := u.Launch(u.Inside("snapfall", "--background"))
		u.check(err)
		u.t.Cleanup(func() { u.run("snapfall", "quit") })
	}
	u.await("the background process", func() bool {
		_, err := u.status()
		return err == nil
	})
}

// expectSnapshot checks the snapshot of a window that has just been left.
func (u *user) expectSnapshot(d nativeDesktop, w nativeWindow) {
	if !d.keepsSnapshots {
		return
	}
	var id string
	u.await("a snapshot", func() bool {
		snapshots := list[listedSnapshot](u, "snapshots", "list")
		i := slices.IndexFunc(snapshots, func(s listedSnapshot) bool { return s.Class == w.class && s.Live })
		if i >= 0 {
			id = snapshots[i].ID
		}
		return i >= 0
	})
	if d.readsCovered {
		u.expectOnly(w, "snapshots", "get", id)
	}
}
