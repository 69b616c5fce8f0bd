package desktops

import (
	"image"
	"image/color"
)

// markInSelector types a text and redacts in a selector that is kept open, and reads both back from the file.
func (u *user) markInSelector() {
	selector, err := u.Launch(u.Inside("snapfall", "region", "500x240+300+200", "--adjust"))
	u.check(err)
	u.awaitText("Esc cancels")
	u.xdo("key x mousemove 323 220 mousemove 320 220 mousedown 1 mousemove 500 300 mousemove 780 420 mouseup 1")
	u.xdo("key t 8 mousemove 400 300 click 1 key M a r k e d space 4 2")
	u.xdo("key Escape a 1 Return") // the colour is remembered, so it is set back
	got := u.nextFile()
	<-selector.Ended
	black := color.RGBA{A: 0xff}
	isRedacted := got.RGBAAt(20, 20) == black && got.RGBAAt(479, 219) == black && got.RGBAAt(19, 19) != black
	if got.Rect.Size() != image.Pt(500, 240) || !isRedacted {
		u.t.Errorf("a picture of %v lacks its redaction", got.Rect)
	}
	if text := u.read(got); !text.Has("Marked 42") {
		u.t.Errorf("the picture reads %s", text)
	}
	u.parkPointer()
}
