package desktops

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
)

// hasLayerShell reports whether overlays and pins are Wayland surfaces, of which the X server knows nothing.
func (u *user) hasLayerShell() bool {
	session := u.desktop.Session
	return session == "sway" || strings.HasPrefix(session, "plasma") && session != "plasma_x11"
}

// showsLayer reports whether Snapfall has the memory of a surface with a namespace.
func (u *user) showsLayer(namespace string) bool {
	const script = `for pid in $(pgrep snapfall); do cat /proc/$pid/maps; done | grep -q "memfd:$0-surface"`
	_, code := u.tryRun("sh", "-c", script, namespace)
	return code == 0
}

// showsSurface stands in for the search for an X window with some words in its title. Surfaces have no title, and
// all overlays share one. isSurface is false for the words of an ordinary window.
func (u *user) showsSurface(words string) (shows, isSurface bool) {
	if !u.hasLayerShell() {
		return false, false
	}
	switch words {
	case "Snapfall overlay", "Snapfall preview", "Snapfall actions", "Snapfall notice":
		return u.showsLayer("snapfall"), true
	case "Pin: ":
		return u.showsLayer("snapfall-pin"), true
	}
	return false, false
}

// surfaceParts try what depends on the compositor. They need a preview that stays.
func (u *user) surfaceParts() {
	if !u.hasLayerShell() {
		return
	}
	u.subtest("the selector takes keys and a drag", (*user).selectOnSurface)
	u.subtest("the selector marks up", (*user).markInSelector)
	u.subtest("a pin follows a fast drag and takes Esc", (*user).dragPinFast)
	u.subtest("drag the preview into a native program", (*user).dragPreviewOut)
}

func (u *user) selectOnSurface() {
	// This takes any preview away.
	u.run("snapfall", "region", "9x9+0+0", "-o", "/tmp/corner.png")
	before := u.stillScreen()
	open := func() <-chan struct{} {
		selector, err := u.Launch(u.Inside("snapfall", "region"))
		u.check(err)
		u.await("the selector", func() bool { return u.difference(u.stillScreen(), before).Dx() == screen.Dx() })
		return selector.Ended
	}
	ended := open()
	u.xdo("key Escape")
	<-ended
	u.await("the selector to go", func() bool { return u.difference(u.readScreen(), before).Empty() })

	// A held arrow takes the region to the screen's edge.
	ended = open()
	u.xdo("mousemove 103 200 mousemove 100 200 keydown ctrl mousedown 1 mousemove 300 350 mouseup 1 keyup ctrl")
	u.parkPointer()
	u.xdo("keydown shift keydown Left")
	edge := image.Pt(0, 230)
	u.await("the key to repeat", func() bool { return u.readScreen().At(edge.X, edge.Y) == before.At(edge.X, edge.Y) })
	u.xdo("keyup Left keyup shift")
	u.step("selector")
	u.xdo("key Return")
	got := u.nextFile()
	<-ended
	if got.Rect.Size() != image.Pt(200, 150) || got.At(199, 149) != before.At(199, 349) {
		u.t.Errorf("the region is %v", got.Rect)
	}
}

// awaitPinAt waits for a pin's border around an area.
func (u *user) awaitPinAt(area image.Rectangle) {
	u.t.Helper()
	accent := color.RGBA{R: 0x42, G: 0x85, B: 0xF4, A: 255}
	u.eventually(func() error {
		now := u.readScreen()
		outer := area.Inset(-2)
		for _, at := range []image.Point{outer.Min, outer.Max.Sub(image.Pt(1, 1))} {
			if now.RGBAAt(at.X, at.Y) != accent {
				return fmt.Errorf("the pin's border is not at %v", at)
			}
		}
		return nil
	})
}

func (u *user) dragPinFast() {
	area := image.Rect(500, 100, 900, 350)
	u.saveShot("region", "400x250+500+100")
	u.clickChip("Pin")
	u.awaitPinAt(area)
	u.awaitNoPreview()
	u.xdo("mousemove 603 200 mousemove 600 200")
	u.stillScreen()
	u.xdo("mousedown 1 mousemove 1100 600 mousemove 150 420 mouseup 1")
	area = area.Add(image.Pt(-450, 220))
	u.awaitPinAt(area)
	u.step("pin")
	u.xdo("key Right")
	u.awaitPinAt(area.Add(image.Pt(16, 0)))
	u.xdo("key Escape")
	u.await("the pin to close", func() bool { return !u.showsLayer("snapfall-pin") })
	u.parkPointer()
}

// dragPreviewOut drops the file into a terminal on sway, and onto the desktop on Plasma.
func (u *user) dragPreviewOut() {
	if u.desktop.Session == "sway" {
		before := u.stillScreen()
		_, err := u.Launch(u.Inside("foot", "sh", "-c", "head -n 1 >dropped.txt"))
		u.check(err)
		u.await("the terminal", func() bool { return u.difference(u.stillScreen(), before).Overlaps(middle) })
	}
	name := filepath.Base(u.saveShot("region", "400x250+500+100"))
	u.awaitText("Share")
	u.xdo("mousemove 123 660 mousemove 120 660 sleep 0.1 mousedown 1 sleep 0.1 mousemove 150 600")
	u.stillScreen()
	u.xdo("mousemove 600 300 sleep 0.1 mousemove 602 302")
	u.stillScreen()
	u.step("drag")
	u.xdo("mouseup 1")
	if u.desktop.Session == "sway" {
		u.awaitNoPreview()
		u.xdo("key Return")
		u.await("the file's name", func() bool {
			dropped, _ := os.ReadFile(u.UserPath("dropped.txt")) // or nothing yet
			return strings.Contains(string(dropped), name)
		})
	} else {
		u.click("Copy Here")
		u.await("the file", func() bool {
			copies, _ := filepath.Glob(u.UserPath("Desktop", "*.png")) // the pattern is valid
			return len(copies) == 1 && filepath.Base(copies[0]) == name
		})
		u.run("rm", "Desktop/"+name)
	}
	u.parkPointer()
}
