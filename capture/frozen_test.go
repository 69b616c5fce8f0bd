package capture

import (
	"image"
	"image/color"
	"image/draw"
	"testing"
)

func TestClickedWindowLooksAsTheFrozenScreenShowedIt(t *testing.T) {
	then := color.NRGBA{R: 200, A: 0xff}
	now := color.NRGBA{G: 200, A: 0xff}
	unseen := color.NRGBA{}
	faint := color.NRGBA{G: 200, A: 0x80}
	filled := func(area image.Rectangle, c color.NRGBA) Frame {
		picture := image.NewNRGBA(area)
		draw.Draw(picture, area, image.NewUniform(c), image.Point{}, draw.Src)
		picture.SetNRGBA(10, 10, unseen) // a round corner
		return Frame{NRGBA: picture, Alpha: true}
	}
	window := func(id WindowID, kind WindowKind, program uint32, r image.Rectangle) Window {
		return Window{
			ID: id, Z: int(id), Kind: kind, Program: program, State: Shown, Opacity: 1,
			Extent: r, Bounds: r, Content: r, Shape: Region{r},
		}
	}
	desktop := image.Rect(0, 0, 200, 200)
	w := window(1, Normal, 1, image.Rect(10, 10, 110, 110))
	menu := window(2, Popup, 1, image.Rect(90, 20, 140, 60))
	notification := window(3, Popup, 2, image.Rect(130, 0, 200, 30))
	cover := window(4, Normal, 2, image.Rect(0, 100, 50, 150))

	type pixels = map[image.Point]color.NRGBA
	for name, c := range map[string]struct {
		windows Windows
		display image.Rectangle
		later   Frame
		want    pixels
	}{
		"with round corners": {Windows{w}, desktop, filled(w.Bounds, now), pixels{{10, 10}: unseen, {50, 50}: then}},
		"with a menu": {
			Windows{w, menu, notification},
			desktop, filled(w.Bounds, now),
			pixels{{50, 50}: then, {100, 30}: then, {139, 59}: then, {135, 25}: unseen, {120, 80}: unseen},
		},
		"covered": {
			Windows{w, menu, cover},
			desktop, filled(w.Bounds, now),
			pixels{{50, 50}: now, {20, 105}: now, {100, 30}: then},
		},
		"off the display": {Windows{w}, image.Rect(0, 0, 200, 90), filled(w.Bounds, now), pixels{{50, 50}: now}},
		"translucent":     {Windows{w}, desktop, filled(w.Bounds, faint), pixels{{50, 50}: faint}},
		"moved": {
			Windows{w, menu},
			desktop, filled(w.Bounds.Add(image.Pt(5, 0)), now),
			pixels{{50, 50}: now, {100, 30}: now},
		},
	} {
		frozen := Frozen{Frame: filled(desktop, then), Displays: Displays{{Bounds: c.display}}, Windows: c.windows}
		got := frozen.Restore(w, c.later)
		for at, want := range c.want {
			if pixel := got.NRGBAAt(at.X, at.Y); pixel != want {
				t.Errorf("%s: at %v it is %v, want %v", name, at, pixel, want)
			}
		}
	}
}
