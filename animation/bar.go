package animation

import (
	"image"
	"time"
)

var (
	barGrow = span{0, 400 * ms, standard}
	barFade = span{0, 100 * ms, linear}
)

// BarFrame is one moment of the action bar's entrance. The numbers run up to 1.
type BarFrame struct {
	Width, Opacity float64
}

// BarAt returns how the action bar looks after elapsed time.
func BarAt(elapsed time.Duration) BarFrame {
	return BarFrame{Width: 0.7 + 0.3*barGrow.progress(elapsed), Opacity: barFade.progress(elapsed)}
}

func (l Layout) dp(length float64) int { return round(length * l.Scale) }

// MenuRoom returns the height that a menu can have beside a bar.
func (l Layout) MenuRoom(bar image.Rectangle) int {
	return max(bar.Min.Y-l.Area.Min.Y, l.Area.Max.Y-bar.Max.Y) - l.dp(16)
}

// Bar places an action bar beside the card, on the side away from the edge.
func (l Layout) Bar(size image.Point) image.Rectangle {
	corner := image.Pt(l.Card.Max.X+l.dp(12), l.Card.Max.Y-size.Y)
	if l.Outward > 0 {
		corner.X = l.Card.Min.X - l.dp(12) - size.X
	}
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}

// Menu places a menu over a bar, or under it in a top corner, and as near to x as there is room for.
func (l Layout) Menu(size image.Point, bar image.Rectangle, x int) image.Rectangle {
	room := l.Area.Inset(l.dp(8))
	corner := image.Pt(max(min(x, room.Max.X-size.X), room.Min.X), bar.Min.Y-l.dp(8)-size.Y)
	if l.Outward > 0 {
		corner.X = max(min(corner.X, bar.Max.X-size.X), room.Min.X)
	}
	if l.Anchor.Y < l.Card.Min.Y {
		corner.Y = bar.Max.Y + l.dp(8)
	}
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}
