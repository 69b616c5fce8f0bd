package desktops

import (
	"fmt"
	"image"
)

// selectOverMenu opens one of the desktop's own menus with a key, and takes a region of it in the selector.
// The drag ends on the menu, where a click would start a program.
func (u *user) selectOverMenu(key string) {
	u.awaitNoPreview()
	plain := u.stillScreen()
	u.step("before the menu")
	u.openWith(key)
	withMenu := u.stillScreen()
	menu := u.difference(withMenu, plain)
	region := image.Rectangle{Min: menu.Min.Add(menu.Max).Div(2)}
	region.Max = region.Min.Add(image.Pt(60, 40))

	_, err := u.Launch(u.Inside("snapfall", "region"))
	u.check(err)
	u.awaitText("Esc cancels")
	u.xdo("mousemove %d %d mousedown 1", region.Max.X, region.Max.Y)
	u.xdo("mousemove %d %d mouseup 1", region.Min.X, region.Min.Y)
	got := u.nextFile()
	u.parkPointer()
	if got.Rect.Size() != region.Size() {
		u.t.Fatalf("the picture is %v, want %v", got.Rect.Size(), region.Size())
	}
	for y := range region.Dy() {
		for x := range region.Dx() {
			if got.RGBAAt(x, y) != withMenu.RGBAAt(region.Min.X+x, region.Min.Y+y) {
				u.t.Fatalf("the picture differs from the menu at %d,%d", x, y)
			}
		}
	}
	u.awaitPreviewPassed()
	u.step("after the menu")
	u.eventually(func() error {
		u.xdo("key Escape")
		if changed := u.difference(u.stillScreen(), plain); !changed.Empty() {
			return fmt.Errorf("the screen differs in %v from the one before the menu", changed)
		}
		return nil
	})
}
