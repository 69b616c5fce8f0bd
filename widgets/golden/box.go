package golden

import (
	"fyne.io/fyne/v2"
)

// box is a rectangle in the window.
type box struct{ left, top, right, bottom float32 }

// tolerance allows for lengths that are rounded to a dp.
const tolerance = 1

func boxAt(at fyne.Position, size fyne.Size) box {
	return box{at.X, at.Y, at.X + size.Width, at.Y + size.Height}
}

func (b box) intersect(o box) box {
	return box{max(b.left, o.left), max(b.top, o.top), min(b.right, o.right), min(b.bottom, o.bottom)}
}

func (b box) contains(o box) bool {
	containsX := o.left >= b.left-tolerance && o.right <= b.right+tolerance
	containsY := o.top >= b.top-tolerance && o.bottom <= b.bottom+tolerance
	return containsX && containsY
}

func (b box) overlaps(o box) bool {
	shared := b.intersect(o)
	return shared.right-shared.left > tolerance && shared.bottom-shared.top > tolerance
}
