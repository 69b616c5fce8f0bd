package overlay

import (
	"image"
	"image/color"
	"testing"

	"pgregory.net/rapid"

	"snapfall/internal/picture"
	"snapfall/internal/sprite"
)

func TestWhateverIsNewOnASurfaceIsPaintedOnce(t *testing.T) {
	bounds := image.Rect(100, 50, 116, 66)
	whole := bounds.Sub(bounds.Min)
	side := rapid.IntRange(0, 16)
	rapid.Check(t, func(t *rapid.T) {
		rectangle := func() image.Rectangle {
			return image.Rect(side.Draw(t, "x"), side.Draw(t, "y"), side.Draw(t, "x"), side.Draw(t, "y"))
		}
		frame := func() []sprite.Sprite {
			return []sprite.Sprite{{Colour: color.RGBA{R: 255, A: 255}, Bounds: rectangle(), Clip: whole}}
		}
		shape := func() picture.Region { return picture.Region{rectangle().Add(bounds.Min)}.Within(bounds) }
		s := &Surface{bounds: bounds, shown: rapid.Bool().Draw(t, "shown"), visible: shape(), frame: frame()}
		visible := shape()
		next := frame()
		changed := s.changedArea(Shape{Visible: visible}, next)
		for i := range 16 * 16 {
			at := image.Pt(i%16, i/16)
			onDesktop := at.Add(bounds.Min)
			wasRight := s.shown && picture.Region(s.visible).Holds(onDesktop) &&
				at.In(s.frame[0].Bounds) == at.In(next[0].Bounds)
			times := len(changed.Within(image.Rectangle{Min: at, Max: at.Add(image.Pt(1, 1))}))
			if times > 1 || times == 0 && visible.Holds(onDesktop) && !wasRight {
				t.Fatalf("%v is painted %d times in %v", at, times, changed)
			}
		}
	})
}
