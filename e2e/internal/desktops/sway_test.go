package desktops

import (
	"os"
	"testing"
)

// TestSwayWithANativeProgram runs on sway 1.10, which gives no window's own pixels.
// SNAPFALL_SWAY=sway-next chooses the root with sway 1.12 or later, which does.
func TestSwayWithANativeProgram(t *testing.T) {
	d := sway()
	isNext := os.Getenv("SNAPFALL_SWAY") == "sway-next"
	if isNext {
		d.Layer = "sway-next"
	}
	u := newUser(t, d)
	u.run("swaymsg", "focus_follows_mouse no")
	u.nativeParts("scale 1", nativeDesktop{scale: 1, monitors: 1, readsCovered: isNext, keepsSnapshots: isNext})
	u.subtest("a resting pointer", (*user).restPointerOnWindow)
	u.streamParts(nativeDesktop{scale: 1, monitors: 1, readsCovered: isNext})

	// The second monitor's window lies over the first one's on the X server, which these tests do not look at.
	u.run("swaymsg", "create_output")
	u.run("swaymsg", "output X11-1 scale 2 pos 0 0; output X11-2 scale 1 pos 640 0 bg #3b5b75 solid_color")
	u.run("swaymsg", "seat - cursor set 630 200")
	u.nativeParts("scales 2 and 1", nativeDesktop{scale: 2, monitors: 2, keepsSnapshots: isNext})

	u.run("swaymsg", "output X11-1 scale 1.25; output X11-2 mode 960x600 scale 1.5 pos 1024 0 transform flipped-90")
	u.subtest("fractional scales", func(u *user) {
		u.captureEachMonitor(nativeDesktop{monitors: 2})
	})
}

// restPointerOnWindow has the pointer on one window and the focus on another.
func (u *user) restPointerOnWindow() {
	d := nativeDesktop{scale: 1}
	pointed := u.openSized(d, lowerClass, 1, 0.2)
	u.run("swaymsg", "move position 20 20")
	u.openSized(d, upperClass, 3, 0.2)
	u.xdo("mousemove 100 120")
	defer u.parkPointer()
	u.stillScreen()
	u.expectOnly(pointed, "window", "pointer", "--no-frame")
	defer u.setting("privacy.protected", lowerClass)()
	u.expectRefusal("move the pointer", "screen")
}
