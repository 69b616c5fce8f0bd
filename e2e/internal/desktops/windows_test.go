package desktops

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"regexp"
	"slices"
	"strconv"

	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/testdesk"
)

var (
	// secret is a colour that no desktop comes near.
	secret = color.RGBA{G: 255, A: 255}
	sand   = color.RGBA{R: 220, G: 180, B: 120, A: 255}

	vaultArea = image.Rect(300, 120, 1000, 600)
	frontArea = image.Rect(450, 300, 850, 500)
)

// windowParts checks the pictures of windows on an X11 desktop. Snapfall must be running, with its own keys.
// It leaves the desktop without compositing, and at twice its scale.
func (u *user) windowParts() {
	if u.desktop.backdrop == "" {
		return
	}
	u.subtest("frames", (*user).captureFrames)
	u.subtest("hidden windows", (*user).hideWindows)
	if u.desktop.stopCompositing != nil {
		u.subtest("frames without compositing", func(u *user) {
			u.desktop.stopCompositing(u)
			u.await("compositing to stop", func() bool {
				owner, err := xproto.GetSelectionOwner(u.Conn, u.Atom("_NET_WM_CM_S0")).Reply()
				return err == nil && owner.Owner == 0
			})
			u.captureFrames()
		})
	}
	if u.desktop.doubleScale != "" {
		u.subtest("twice the scale", (*user).doubleScale)
	}
}

func (u *user) openPlain(class string, area image.Rectangle, c color.RGBA) *testdesk.Window {
	u.t.Helper()
	content := image.NewRGBA(area)
	draw.Draw(content, area, image.NewUniform(c), image.Point{}, draw.Src)
	w, err := u.Open(testdesk.WindowSpec{Content: content, Class: class, Title: class})
	u.check(err)
	u.activate(w, c)
	return w
}

// activate raises a window that covers the middle of frontArea, and waits until it shows there.
func (u *user) activate(w *testdesk.Window, c color.RGBA) {
	u.t.Helper()
	u.await("the window to show", func() bool {
		// xdotool first goes to the window's desktop, which is the wrong one if the window is still on its way back.
		u.xdo("windowactivate %d", w.ID)
		return u.Focus() == w.ID && u.readScreen().RGBAAt(650, 400) == c
	})
	u.stillScreen()
}

func (u *user) listing(w *testdesk.Window) listedWindow {
	u.t.Helper()
	all := list[listedWindow](u, "windows")
	i := slices.IndexFunc(all, func(l listedWindow) bool { return l.ID == capture.WindowID(w.ID) })
	if i < 0 {
		u.t.Fatalf("window %#x is not among %+v", w.ID, all)
	}
	return all[i]
}

// take runs a command that writes a picture, and returns that with its corner at a place on the screen.
func (u *user) take(corner image.Point, args ...string) *image.RGBA {
	u.t.Helper()
	u.run("snapfall", append(args, "-o", "taken.png")...)
	picture, err := testdesk.LoadAt(u.UserPath("taken.png"), corner)
	u.check(err)
	return picture
}

// isSecret also knows the colour under a shadow.
func isSecret(c color.RGBA) bool { return int(c.G) > int(max(c.R, c.B))+100 }

func (u *user) expectNoSecret(what string, picture *image.RGBA) {
	u.t.Helper()
	for y := picture.Rect.Min.Y; y < picture.Rect.Max.Y; y++ {
		for x := picture.Rect.Min.X; x < picture.Rect.Max.X; x++ {
			if isSecret(picture.RGBAAt(x, y)) {
				u.t.Errorf("%s shows the secret at %d,%d", what, x, y)
				return
			}
		}
	}
}

// matchFrame compares the picture of a window with a screen on which the secret lies behind that window.
func matchFrame(picture, shown *image.RGBA) error {
	distance := func(a, b uint8) uint8 { return max(a, b) - min(a, b) }
	const cornerSize = 10
	r := picture.Rect
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			got := picture.RGBAAt(x, y)
			want := shown.RGBAAt(x, y)
			inCorner := min(x-r.Min.X, r.Max.X-1-x) < cornerSize && min(y-r.Min.Y, r.Max.Y-1-y) < cornerSize
			apart := max(distance(got.R, want.R), distance(got.G, want.G), distance(got.B, want.B))
			matches := got.A == 0xff && apart <= 8
			if inCorner {
				// At its rim, the screen has a little of what lies behind.
				matches = got.A < 0xff || apart <= 64
			}
			if isSecret(got) || !matches {
				return fmt.Errorf("at %d,%d the picture has %v and the screen %v", x, y, got, want)
			}
		}
	}
	if tip := picture.RGBAAt(r.Min.X, r.Min.Y); isSecret(shown.RGBAAt(r.Min.X, r.Min.Y)) && tip.A != 0 {
		return fmt.Errorf("the rounded corner is %v", tip)
	}
	return nil
}

// captureFrames opens a window over a secret one, whose pixels a new frame's storage starts out with.
func (u *user) captureFrames() {
	u.awaitNoPreview()
	u.run("snapfall", "config", "set", "snapshots.enabled", "true")
	vault := u.openPlain("Vault", vaultArea, secret)
	defer vault.Close()
	front := u.openPlain("Front", frontArea, sand)
	defer front.Close()
	bounds := u.listing(front).bounds()
	beside := image.Pt(bounds.Min.X-4, bounds.Min.Y+100)

	// The title bar may still be changing to its active colour.
	u.eventually(func() error {
		picture := u.take(bounds.Min, "window")
		if picture.Rect != bounds || bounds.Dy() < frontArea.Dy()+10 {
			u.t.Fatalf("the picture is %v, and the frame %v", picture.Rect, bounds)
		}
		return matchFrame(picture, u.stillScreen())
	})
	if got := u.take(image.Point{}, "screen", "--min-z", "0").RGBAAt(beside.X, beside.Y); got != secret {
		u.t.Errorf("a composition has %v beside the frame", got)
	}
	u.expectNoSecret("the screen without it", u.take(image.Point{}, "screen", "--exclude", "vault"))

	u.run("snapfall", "config", "set", "privacy.protected", "vault")
	protected := u.take(image.Point{}, "screen")
	u.expectNoSecret("the protected screen", protected)
	if got := protected.RGBAAt(beside.X, beside.Y); got != capture.CardColour {
		u.t.Errorf("the protected screen has %v beside the frame", got)
	}
	u.xdo("key alt+Print")
	u.expectNoSecret("the window", u.nextFile())
	u.awaitPreviewPassed()

	u.activate(vault, secret)
	u.await("the snapshot", func() bool {
		_, code := u.tryRun("snapfall", "snapshots", "get", fmt.Sprint(front.ID), "-o", "snapshot.png")
		return code == 0
	})
	u.expectNoSecret("the snapshot", u.take(image.Point{}, "snapshots", "get", fmt.Sprint(front.ID)))
	u.run("snapfall", "config", "set", "privacy.protected", "")
	u.run("snapfall", "config", "set", "snapshots.enabled", "false")
}

func (u *user) showDesktop(on uint32) {
	data := xproto.ClientMessageDataUnionData32New([]uint32{on, 0, 0, 0, 0})
	message := xproto.ClientMessageEvent{Format: 32, Window: u.Root, Type: u.Atom("_NET_SHOWING_DESKTOP"), Data: data}
	const toManager = xproto.EventMaskSubstructureRedirect | xproto.EventMaskSubstructureNotify
	u.check(xproto.SendEventChecked(u.Conn, false, u.Root, toManager, string(message.Bytes())).Check())
}

// hideWindows puts a window out of sight in each way that the desktop has.
func (u *user) hideWindows() {
	w := u.openPlain("Vault", frontArea, secret)
	defer w.Close()
	u.xdo("set_num_desktops 2")
	u.await("a second desktop", func() bool {
		count, _ := u.Command("xdotool", "get_num_desktops").Output()
		return string(count) == "2\n"
	})
	u.xdo("set_desktop_for_window %d 1", w.ID)
	u.expectHidden("on another desktop", w)
	u.xdo("set_desktop_for_window %d 0", w.ID)
	u.activate(w, secret)

	u.xdo("windowminimize %d", w.ID)
	u.expectHidden("minimised", w)
	u.activate(w, secret)

	u.showDesktop(1)
	u.expectHidden("with the desktop shown", w)
	u.showDesktop(0)
	u.activate(w, secret)

	if u.desktop.leaveActivity != nil {
		comeBack := u.desktop.leaveActivity(u)
		u.expectHidden("in another activity", w)
		comeBack()
		u.activate(w, secret)
	}
	if state := u.listing(w).State; state != "normal" {
		u.t.Errorf("the window is back, and %s", state)
	}
}

func (u *user) expectHidden(how string, w *testdesk.Window) {
	u.t.Helper()
	u.await("the window to go", func() bool { return !isSecret(u.stillScreen().RGBAAt(650, 400)) })
	if state := u.listing(w).State; state != "hidden" && state != "minimized" {
		u.t.Errorf("%s, it is listed as %s", how, state)
	}
	u.xdo("mousemove 650 400")
	if out, code := u.tryRun("snapfall", "window", "pointer", "-o", "taken.png"); code != 1 {
		u.t.Errorf("%s, it is still under the pointer: %s", how, out)
	}
	u.parkPointer()
	u.expectNoSecret(how+", a composition", u.take(image.Point{}, "screen", "--exclude", u.desktop.backdrop))
}

var shapeWidth = regexp.MustCompile(`Window shape extents: +(\d+)x`)

// shownPreviewWidth returns how wide the preview is, or 0 if none shows. Without compositing, its shape tells.
func (u *user) shownPreviewWidth() int {
	u.t.Helper()
	for _, info := range u.shownWindows("Snapfall preview") {
		if shape := shapeWidth.FindStringSubmatch(info); shape != nil {
			width, _ := strconv.Atoi(shape[1]) // it is all digits
			return width
		}
	}
	return 0
}

// previewWidth takes a screenshot, and returns how wide its preview is.
func (u *user) previewWidth() (width int) {
	u.t.Helper()
	u.await("the last preview to go", func() bool { return u.shownPreviewWidth() == 0 })
	u.xdo("key Print")
	u.nextFile()
	u.await("the preview", func() bool {
		width = u.shownPreviewWidth()
		return width > 0
	})
	u.step("preview")
	return width
}

// doubleScale changes the desktop's scale while Snapfall runs.
func (u *user) doubleScale() {
	before := u.previewWidth()
	u.run("sh", "-c", u.desktop.doubleScale)
	u.eventually(func() error {
		if after := u.previewWidth(); after < before*18/10 || after > before*22/10 {
			return fmt.Errorf("the preview was %d pixels wide, and is %d", before, after)
		}
		return nil
	})
}
