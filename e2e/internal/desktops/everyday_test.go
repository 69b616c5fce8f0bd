package desktops

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"snapfall/internal/testdesk"
)

// everydayParts use a shot beside the desktop's own window manager, file manager and clipboard manager.
// They leave Snapfall running.
func (u *user) everydayParts() {
	usual := u.run("snapfall", "config", "get", "preview_seconds")
	u.run("snapfall", "config", "set", "preview_seconds", "600")
	u.subtest("the editor and a pin open with the focus", (*user).editAndPin)
	if u.desktop.Session == "gnome" || u.desktop.Session == "plasma_wayland" {
		u.subtest("pin what a native program has copied, and fade it", (*user).pinFromClipboard)
	}
	u.surfaceParts()
	fileManagers := map[string]string{"mate": "caja", "cinnamon": "nemo"}
	if program := fileManagers[u.desktop.Session]; program != "" {
		u.subtest("paste in the file manager", func(u *user) { u.pasteFile(program) })
	}
	if slices.Contains([]string{"xfce", "mate", "cinnamon"}, u.desktop.Session) {
		u.subtest("paste after quitting", (*user).quitAndPaste)
	}
	if slices.Contains([]string{"xfce", "mate", "plasma_x11", "gnome"}, u.desktop.Session) {
		u.subtest("redact what the clipboard manager keeps", (*user).redactKeptPicture)
	}
	u.run("snapfall", "config", "set", "preview_seconds", usual)
	// On Wayland its bar appears where Snapfall last saw the pointer. It also takes a lingering preview's place.
	u.subtest("a preview leaves once the pointer is elsewhere", func(u *user) {
		u.saveShot("screen")
		u.await("the action bar", func() bool { return u.showsWindow("Snapfall actions") })
		u.awaitNoPreview()
	})
}

// saveShot runs a command that saves a screenshot, and returns the path inside the box.
func (u *user) saveShot(args ...string) string {
	u.t.Helper()
	path := u.run("snapfall", args...)
	u.files = append(u.files, u.newFiles()...)
	return path
}

// clickChip leaves the pointer where it is, and returns where the chip's label lay.
func (u *user) clickChip(label string) image.Rectangle {
	u.t.Helper()
	var bounds image.Rectangle
	u.await("the action bar", func() bool {
		text := u.read(u.stillScreen().SubImage(image.Rect(260, 620, 860, 800)).(*image.RGBA))
		bounds, _ = text.Find(label)
		return text.Has(label)
	})
	at := bounds.Min.Add(bounds.Max).Div(2)
	u.xdo("mousemove %d %d sleep 0.1 mousemove %d %d sleep 0.3 click 1", at.X+3, at.Y, at.X, at.Y)
	return bounds
}

func (u *user) hasWindow(words string) bool {
	if shows, isSurface := u.showsSurface(words); isSurface {
		return shows
	}
	return strings.Contains(u.windowTree(), words)
}

// awaitOpened returns once a window of ours has been painted.
func (u *user) awaitOpened(words string) {
	u.t.Helper()
	u.await(words, func() bool { return u.hasWindow(words) })
	u.awaitNoPreview()
	u.stillScreen()
}

func (u *user) closeWithKeys(words string) {
	u.t.Helper()
	u.xdo("key ctrl+w")
	u.await(words+" to close", func() bool { return !u.hasWindow(words) })
}

func (u *user) editAndPin() {
	const (
		region           = "400x250+500+100"
		xfceDockTop      = 750
		labelToBarBottom = 20
	)
	u.saveShot("region", region)
	label := u.clickChip("Edit")
	if u.desktop.Session == "xfce" && label.Max.Y+labelToBarBottom > xfceDockTop {
		u.t.Errorf("the action bar lies on the dock, with a label at %v", label)
	}
	u.awaitOpened("Snapfall Editor")
	u.awaitText("Save")
	u.closeWithKeys("Snapfall Editor")

	// Under MATE one pin in two was left unpainted.
	pins := 1
	if u.desktop.Session == "mate" {
		pins = 4
	}
	for range pins {
		u.saveShot("region", region)
		u.clickChip("Pin")
		u.awaitOpened("Pin: ")
		u.eventually(func() error {
			now := u.readScreen()
			for _, at := range []image.Point{{499, 225}, {900, 225}, {700, 99}, {700, 350}} {
				if c := now.RGBAAt(at.X, at.Y); c.B < 220 || c.R > 150 {
					return fmt.Errorf("the pin's border is %v at %v", c, at)
				}
			}
			return nil
		})
		u.closeWithKeys("Pin: ")
	}
	u.parkPointer()
}

func (u *user) pasteFile(fileManager string) {
	u.run("mkdir", "Inbox")
	_, err := u.Launch(u.Inside(fileManager, "/home/user/Inbox"))
	u.check(err)
	u.await(fileManager+" to open", func() bool { return u.read(u.stillScreen()).Has("Inbox") })
	name := filepath.Base(u.saveShot("region", "300x200+0+0"))
	u.await("the pasted file", func() bool {
		u.stillScreen()
		u.xdo("key ctrl+v")
		u.stillScreen()
		_, err := os.Stat(u.UserPath("Inbox", name))
		return err == nil
	})
	u.xdo("key ctrl+w")
	u.awaitGone("Inbox")
}

func (u *user) paste(target string) []byte {
	out, _ := u.Inside("timeout", "10", "xclip", "-o", "-selection", "clipboard", "-t", target).Output() // or nothing
	return out
}

// writeNoise makes a picture whose file is too large to cross the X server in one piece.
func (u *user) writeNoise(name string) {
	noise := image.NewGray(image.Rect(0, 0, 900, 600))
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise.Pix)
	var file bytes.Buffer
	u.check(png.Encode(&file, noise))
	u.check(os.WriteFile(u.UserPath(name), file.Bytes(), 0o644))
}

func (u *user) quitAndPaste() {
	u.writeNoise("noise.png")
	u.saveShot("show", "noise.png")
	// Xfce's manager takes a picture over unasked, but not the same one twice.
	u.await("the picture", func() bool { return len(u.paste("image/png")) > 0 })
	u.stillScreen()
	saved := filepath.Base(u.saveShot("show", "noise.png"))
	u.run("snapfall", "quit")
	want, err := os.ReadFile(u.UserPath("Pictures/Screenshots", saved))
	u.check(err)
	u.await("the picture to be pasted whole", func() bool { return bytes.Equal(u.paste("image/png"), want) })

	u.check(u.Run("qrencode", "-o", u.UserPath("code.png"), "swordfish"))
	u.run("snapfall", "qr", "code.png", "--copy")
	u.run("snapfall", "quit")
	u.await("the text to be pasted", func() bool { return string(u.paste("UTF8_STRING")) == "swordfish" })
}

func (u *user) redactKeptPicture() {
	u.writeNoise("noise.png")
	path := u.saveShot("show", "noise.png")
	onDisk := u.UserPath("Pictures/Screenshots", filepath.Base(path))
	before, err := testdesk.Load(onDisk)
	u.check(err)
	// The manager reads it meanwhile.
	u.await("the action bar", func() bool { return u.showsWindow("Snapfall actions") })
	u.stillScreen()
	u.run("snapfall", "quit")
	u.await("the manager to offer it", func() bool { return len(u.paste("image/png")) > 0 })

	u.run("snapfall", "edit", path)
	u.awaitOpened("Snapfall Editor")
	u.awaitText("Save")
	u.xdo("key x mousemove 560 380 sleep 0.3 mousedown 1 sleep 0.1")
	u.xdo("mousemove 600 400 mousemove 700 450 sleep 0.2 mouseup 1")
	u.stillScreen()
	u.xdo("key ctrl+s")
	u.awaitText("Replace")
	u.xdo("key Left Return")
	u.await("the file to be replaced", func() bool {
		now, err := testdesk.Load(onDisk)
		return err == nil && !bytes.Equal(now.Pix, before.Pix)
	})
	u.await("the picture to leave the clipboard", func() bool { return len(u.paste("image/png")) == 0 })
	u.parkPointer()
	u.run("snapfall", "quit")
	u.stillScreen()
	if len(u.paste("image/png")) > 0 {
		u.t.Error("the manager has put it back")
	}
}
