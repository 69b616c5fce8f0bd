package desktops

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
)

// pinFromClipboard pins what a Wayland program has copied, and makes that pin translucent.
func (u *user) pinFromClipboard() {
	black := image.NewRGBA(image.Rect(0, 0, 300, 180))
	draw.Draw(black, black.Rect, image.Black, image.Point{}, draw.Src)
	var file bytes.Buffer
	u.check(png.Encode(&file, black))
	u.check(os.WriteFile(u.UserPath("black.png"), file.Bytes(), 0o644))
	u.run("sh", "-c", "wl-copy --type image/png <black.png >/dev/null 2>&1")
	u.run("snapfall", "region", "9x9+0+0", "-o", "/tmp/corner.png") // takes any preview away
	at := screen.Max.Div(2)
	behind := u.stillScreen().RGBAAt(at.X, at.Y)
	awaitShade := func(want color.RGBA) {
		u.t.Helper()
		u.eventually(func() error {
			got := u.readScreen().RGBAAt(at.X, at.Y)
			if max(got.B, want.B)-min(got.B, want.B) > 4 {
				return fmt.Errorf("the pin shows %v and not %v", got, want)
			}
			return nil
		})
	}
	u.run("snapfall", "pin", "--clipboard")
	awaitShade(color.RGBA{})
	u.stillScreen()
	u.xdo("key 5")
	awaitShade(color.RGBA{B: behind.B / 2})
	u.step("translucent pin")
	u.xdo("key Escape")
	awaitShade(behind)
}
