package desktops

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"snapfall/app/doctor"
	"snapfall/capture"
)

const extensionUUID = "snapfall@snapfall.app"

// quickSettings is the button of the Shell's menu at the end of its panel.
var quickSettings = image.Pt(1255, 15)

// overviewEdge holds the left edge of the overview's workspace, which no notice covers.
var overviewEdge = image.Rect(100, 200, 400, 380)

func TestGNOMEExtension(t *testing.T) {
	d := gnome()
	d.ownKeys = x11Keys
	u := newUser(t, d)
	u.subtest("the portal leaves no file", (*user).interruptPortal)
	u.run("snapfall", "config", "set", "preview_seconds", "2")
	u.subtest("turn it on", (*user).turnExtensionOn)
	u.subtest("an X11 window", (*user).captureX11Window)
	u.subtest("take Print", func(u *user) {
		u.click("Use Print for Snapfall")
		u.awaitKeys(u.desktop.ownKeys...)
		u.awaitText("The shortcuts are ready")
		u.closeX11Window()
	})
	u.subtest("keys in the overview", (*user).pressKeysInOverview)
	u.subtest("keys over a menu", (*user).pressKeysOverMenu)
	u.subtest("other callers", (*user).callAsOthers)
	u.nativeParts("scale 1", gnomeNative(1, 1))
	u.subtest("a protected window in the overview", (*user).protectInOverview)
	u.streamParts(gnomeNative(1, 1))
	u.subtest("the pointer in a recording", (*user).recordPointer)
	u.subtest("the user stops the scrolling", (*user).interruptWheel)

	u.subtest("second login", (*user).loginWithTwoMonitors)
	u.subtest("the lock screen", (*user).lockScreen)
	u.subtest("turn it off", (*user).turnExtensionOff)
	u.subtest("turn it on from outside", func(u *user) {
		u.run("gnome-extensions", "enable", extensionUUID)
		u.awaitKeys("Print", "Shift+Print", "off")
	})
	u.setMonitors("2")
	u.nativeParts("scales 2 and 1", gnomeNative(2, 2))
	u.subtest("an X11 window at scale 2", (*user).captureX11Window)
	u.subtest("scale 1.5", func(u *user) {
		u.closeX11Window()
		u.setMonitors("1.5")
		u.captureNativeWindows(gnomeNative(1.5, 2))
	})
	u.subtest("a recording at scale 1.5", (*user).recordChanges)
	u.subtest("automatic scrolling", (*user).scrollHeadless)
}

// scrollHeadless logs in once more, to a Shell with a virtual monitor. That has the input devices of a real session,
// whose wheel events reach programs, but the test can neither see it nor type.
func (u *user) scrollHeadless() {
	const unit = "[Service]\nUnsetEnvironment=DISPLAY\nExecStart=\n" +
		"ExecStart=/usr/bin/gnome-shell --wayland --headless --virtual-monitor 1280x800\n"
	const closeOverview = "gdbus call --session -d org.gnome.Shell -o /org/gnome/Shell " +
		"-m org.freedesktop.DBus.Properties.Set org.gnome.Shell OverviewActive '<false>'"
	path := u.UserPath(".config/systemd/user/org.gnome.Shell@wayland.service.d/virtual.conf")
	u.check(os.WriteFile(path, []byte(unit), 0o644))
	u.desktop.awaitReady = func(u *user) {
		u.await("the Shell to start", func() bool {
			return strings.Contains(u.CompositorLog(), "GNOME Shell started")
		})
		u.run("sh", "-c", closeOverview)
	}
	u.check(os.Remove(u.UserPath(".compositor.log")))
	u.login()
	u.scrollPage(false)
}

func gnomeNative(scale float64, monitors int) nativeDesktop {
	return nativeDesktop{scale: scale, monitors: monitors, readsCovered: true, keepsSnapshots: true, listsMenus: true}
}

// portalPermission is a script that calls a method of the store of the portal's permissions.
const portalPermission = "gdbus call --session -d org.freedesktop.impl.portal.PermissionStore " +
	"-o /org/freedesktop/impl/portal/PermissionStore -m org.freedesktop.impl.portal.PermissionStore."

func (u *user) allowPortal() {
	u.run("sh", "-c", portalPermission+`SetPermission screenshot true screenshot app.snapfall.Snapfall '["yes"]'`)
}

// interruptPortal ends a command after GNOME has made its file, and before the portal has named that.
func (u *user) interruptPortal() {
	const script = `snapfall screen -o /tmp/interrupted.png &
		until test -e Pictures/Screenshot.png; do kill -0 $! || exit 1; done
		kill -"$0" $!`
	u.allowPortal()
	for _, signal := range []string{"TERM", "KILL"} {
		u.run("sh", "-c", script, signal)
		u.await("the portal's file to go after SIG"+signal, func() bool {
			left, _ := filepath.Glob(u.UserPath("Pictures/*.png"))
			return len(left) == 0
		})
	}
	u.run("sh", "-c", portalPermission+"DeletePermission screenshot screenshot app.snapfall.Snapfall")
}

func (u *user) turnExtensionOn() {
	u.run("snapfall", "setup")
	u.awaitText("Snapfall needs your permission")
	u.expectFinding("extension", doctor.Limited, "snapfall setup")
	u.expectRefusal("extension is off", "window")
	u.expectRefusal("extension is off", "scroll", "100x100+0+0")

	u.click("Turn on the extension")
	if text := u.awaitText("The GNOME extension is on"); text.Has("permission") {
		u.t.Errorf("the window still asks for a permission: %s", text)
	}
	u.expectFinding("extension", doctor.Fine, "is on")
	u.expectFinding("capture", doctor.Fine, "extension")
	u.awaitKeys("off", "off", "off")
}

// captureX11Window compares the picture of Snapfall's setup window with that part of the screen.
func (u *user) captureX11Window() {
	u.run("snapfall", "setup")
	u.eventually(func() error {
		windows := list[listedWindow](u, "windows")
		if len(windows) != 1 || windows[0].Title != setupTitle {
			return fmt.Errorf("the windows are %+v", windows)
		}
		own := u.shoot("window")
		shown := u.shoot("region", capture.FormatGeometry(windows[0].bounds()))
		const roundCorner = 12
		return comparePixels(own, shown, roundCorner)
	})
}

func (u *user) closeX11Window() {
	u.xdo("key Escape")
	u.await("the window to close", func() bool { return !u.showsWindow(setupTitle) })
}

// comparePixels checks that two pictures are equal, apart from a margin.
func comparePixels(got, shown *image.RGBA, margin int) error {
	if got.Rect.Size() != shown.Rect.Size() {
		return fmt.Errorf("the picture is %v, and the screen has %v", got.Rect, shown.Rect)
	}
	inside := got.Rect.Inset(margin)
	offset := shown.Rect.Min.Sub(got.Rect.Min)
	for y := inside.Min.Y; y < inside.Max.Y; y++ {
		for x := inside.Min.X; x < inside.Max.X; x++ {
			if got.RGBAAt(x, y) != shown.RGBAAt(x+offset.X, y+offset.Y) {
				return fmt.Errorf("the picture differs from the screen at %d,%d", x, y)
			}
		}
	}
	return nil
}

// expectOneShot presses keys, and checks that exactly one file comes, which has an area as the screen does.
func (u *user) expectOneShot(keys string, area image.Rectangle) {
	u.t.Helper()
	before := u.stillScreen()
	u.xdo("%s", keys)
	got := u.nextFile().SubImage(area).(*image.RGBA)
	u.check(comparePixels(got, before.SubImage(area).(*image.RGBA), 0))
	u.awaitPreviewPassed()
	u.expectNoNewFile()
}

func (u *user) pressKeysInOverview() {
	u.openWith("Super_L")
	u.expectOneShot("key Print", overviewEdge)
	u.selectInShell(overviewEdge)
}

func (u *user) pressKeysOverMenu() {
	w := u.openSized(gnomeNative(1, 1), upperClass, 3, 0.4)
	before := u.stillScreen()
	u.clickAt(quickSettings)
	if changed := u.difference(u.stillScreen(), before); changed.Dy() < 100 {
		u.t.Fatalf("no menu has opened: only %v has changed", changed)
	}
	// The Shell does not repaint all of a menu's shadow on the screen, so that is left out.
	inMenu := image.Rect(900, 60, 1100, 170)
	u.expectOneShot(heldPrint, inMenu)

	u.xdo("key alt+Print")
	if got := u.nextFile(); !w.seed.Fills(got, image.Rectangle{Max: w.pixels}) {
		u.t.Errorf("Alt+Print gives %v, with the window in %v", got.Rect, w.seed.Find(got))
	}
	u.awaitPreviewPassed()
	u.selectInShell(inMenu)
	u.markInSelector()
}

// selectInShell takes a region of the overview or a menu, which has to close for the selector.
func (u *user) selectInShell(region image.Rectangle) {
	before := u.stillScreen()
	u.xdo("key shift+Print")
	u.awaitText("Esc cancels")
	u.xdo("mousemove %d %d mousedown 1", region.Max.X, region.Max.Y)
	u.xdo("mousemove %d %d mouseup 1", region.Min.X, region.Min.Y)
	u.check(comparePixels(u.nextFile(), before.SubImage(region).(*image.RGBA), 0))
	u.parkPointer()
	u.awaitPreviewPassed()
}

func (u *user) callAsOthers() {
	calls := []string{
		"Check", "Scene 0", "Watch 0", "Activate 1", "GrabWindow 0 1", "GrabCursor 0",
		"GrabScreen 0 '[(0, 0, 10, 10, 1.0)]' false []",
		"CheckFeeds", "OpenFeed 0 [] false []", "ReadFeed 0 a", "OpenWheel 0 1 1", "TurnWheel a 0 1", "CloseWheel a",
	}
	for _, call := range calls {
		const gdbus = "gdbus call --session -d org.gnome.Shell -o /app/snapfall/Shell -m app.snapfall.Shell1."
		if out, _ := u.tryRun("sh", "-c", gdbus+call); !strings.Contains(out, "Error.NotSnapfall") {
			u.t.Errorf("another program's %s gets: %s", call, out)
		}
	}
	u.run("cp", "/usr/bin/snapfall", "/tmp/snapfall")
	if out, code := u.tryRun("/tmp/snapfall", "windows"); code != 1 || !strings.Contains(out, "answers only") {
		u.t.Errorf("a copy of the program exits %d: %s", code, out)
	}
}

// protectInOverview checks that a window's small copy is never in a picture.
func (u *user) protectInOverview() {
	u.openSized(gnomeNative(1, 1), lowerClass, 1, 0.4)
	defer u.setting("privacy.protected", "vault")()
	u.openWith("Super_L")
	u.expectRefusal("overview", "screen")
	u.xdo("key Escape")
}

// loginWithTwoMonitors also starts Snapfall at login, beside the extension, and gives the Shell a lock screen.
func (u *user) loginWithTwoMonitors() {
	const monitors = "[Service]\nEnvironment=MUTTER_DEBUG_NUM_DUMMY_MONITORS=2 " +
		"MUTTER_DEBUG_DUMMY_MODE_SPECS=1280x800:1920x1200\n"
	const entry = "[Desktop Entry]\nType=Application\nName=Snapfall\nExec=snapfall --background\n"
	for name, text := range map[string]string{
		".config/systemd/user/org.gnome.Shell@wayland.service.d/two-monitors.conf": monitors,
		".config/autostart/app.snapfall.Snapfall.desktop":                          entry,
		".can-lock": "",
	} {
		u.check(os.WriteFile(u.UserPath(name), []byte(text), 0o644))
	}
	u.login()
	u.awaitKeys(u.desktop.ownKeys...)
}

// setMonitors gives the first monitor a scale. The X server shows only a corner of it.
func (u *user) setMonitors(scale string) {
	u.run("gdctl", "set", "--layout-mode", "logical",
		"--logical-monitor", "--primary", "--monitor", "LVDS1", "--mode", "1920x1200@60.000", "--scale", scale,
		"--logical-monitor", "--monitor", "LVDS2", "--mode", "1280x800@60.000", "--scale", "1", "--right-of", "LVDS1")
	u.xdo("mousemove 40 300")
}

func (u *user) lockScreen() {
	const saver = "gdbus call --session -d org.gnome.ScreenSaver -o /org/gnome/ScreenSaver -m org.gnome.ScreenSaver."
	finish := u.record("300x200+0+100")
	u.run("sh", "-c", saver+"Lock")
	// Only the extension refuses this command. The next ones are refused before they reach it.
	if out, code := u.tryRun("snapfall", "windows"); code != 1 || !strings.Contains(out, "locked") {
		u.t.Errorf("the list of windows exits %d: %s", code, out)
	}
	u.xdo("key Print")
	u.expectRefusal("locked", "screen")
	u.expectRefusal("locked", "window")
	u.await("the list of windows", func() bool {
		// Print has opened the password prompt, which fails without a real GDM. The Shell can drop a request to
		// unlock that comes while the prompt shows that failure.
		u.run("sh", "-c", saver+"SetActive false")
		_, code := u.tryRun("snapfall", "windows")
		return code == 0
	})
	u.awaitKeys(u.desktop.ownKeys...)
	u.expectNoNewFile()

	u.openPage(upperClass, greenPage, "-fullscreen", "LVDS1")
	u.awaitFilm("the recording to go on", func(last *image.RGBA) bool { return greenPage.FindPage(last) == last.Rect })
	finish()
}

func (u *user) turnExtensionOff() {
	u.run("snapfall", "setup")
	u.click("Turn off")
	u.awaitText("Snapfall needs your permission")
	u.awaitKeys(waylandKeys...)
	if got := u.run("gsettings", "get", "org.gnome.shell.keybindings", "screenshot-window"); got != "['<Alt>Print']" {
		u.t.Errorf("GNOME's shortcut for windows has %s", got)
	}
	u.closeX11Window()
	u.allowPortal()
	u.expectFinding("capture", doctor.Fine, "portal")
	u.xdo("key Print")
	u.nextFile()
	u.awaitPreviewPassed()
	u.expectNoNewFile()
}
