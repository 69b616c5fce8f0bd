package animation

import (
	"image"
	"time"
)

const slideDP = 80

var (
	slideOff = span{0, 350 * ms, accelerate}
	fadeOut  = span{50 * ms, 183 * ms, linear}
)

// Dismissal is the animation of the preview sliding out toward the near edge.
type Dismissal struct {
	// From and To are offsets along x from the preview's resting place.
	From, To int
	Fade     bool
}

// Departure is one frame of a dismissal.
type Departure struct {
	Offset  int
	Opacity float64
	Gone    bool
}

// Dismissal returns the animation that starts at the offset from. A window that cannot be translucent cannot fade,
// so it slides until both the preview and its bar are off the display.
func (l Layout) Dismissal(from int, bar image.Rectangle, fade bool) Dismissal {
	to := l.Window.Union(bar).Dx() * l.Outward
	if fade {
		to = from + round(slideDP*l.Scale)*l.Outward
	}
	return Dismissal{From: from, To: to, Fade: fade}
}

// At returns how the dismissal looks after elapsed time.
func (d Dismissal) At(elapsed time.Duration) Departure {
	now := Departure{
		Offset:  d.From + round(float64(d.To-d.From)*slideOff.progress(elapsed)),
		Opacity: 1,
		Gone:    elapsed >= slideOff.end(),
	}
	if d.Fade {
		now.Opacity -= fadeOut.progress(elapsed)
	}
	return now
}
