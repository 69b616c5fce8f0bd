package animation

import (
	"image"
	"math"
	"time"
)

const ms = time.Millisecond

var (
	flashIn  = span{0, 133 * ms, standard}
	flashOut = span{133 * ms, 217 * ms, standard}
	flightX  = span{133 * ms, 234 * ms, standard}
	flightY  = span{133 * ms, 500 * ms, standard}
	buttonIn = span{333 * ms, 300 * ms, linear}
)

// DropIn is the animation of a picture moving from where it was captured to the preview.
type DropIn struct {
	From, To image.Rectangle
	Flash    bool
}

// Frame is one moment of a drop-in. The numbers run from 0 to 1.
type Frame struct {
	Bounds image.Rectangle
	// Shrunk is how far the picture has turned into the preview.
	Shrunk float64
	// Flash and Button are the opacity of the flash and of the dismiss button.
	Flash, Button float64
	// Descent is the progress along y.
	Descent float64
	Landed  bool
}

// At returns how the drop-in looks after elapsed time.
func (d DropIn) At(elapsed time.Duration) Frame {
	progressX := flightX.progress(elapsed)
	progressY := flightY.progress(elapsed)
	frame := Frame{
		Bounds:  interpolate(d.From, d.To, progressX, progressY),
		Shrunk:  progressX,
		Button:  buttonIn.progress(elapsed),
		Descent: progressY,
		Landed:  elapsed >= flightY.end(),
	}
	if d.Flash {
		frame.Flash = flashIn.progress(elapsed) - flashOut.progress(elapsed)
	}
	return frame
}

// interpolate returns a rectangle between from and to. Its size and x follow progressX, its centre's y progressY.
func interpolate(from, to image.Rectangle, progressX, progressY float64) image.Rectangle {
	mix := func(a, b int, progress float64) float64 { return float64(a) + float64(b-a)*progress }
	width := mix(from.Dx(), to.Dx(), progressX)
	height := mix(from.Dy(), to.Dy(), progressX)
	centreY := mix(from.Min.Y+from.Max.Y, to.Min.Y+to.Max.Y, progressY) / 2
	corner := image.Pt(round(mix(from.Min.X, to.Min.X, progressX)), round(centreY-height/2))
	return image.Rectangle{Min: corner, Max: corner.Add(image.Pt(round(width), round(height)))}
}

func round(v float64) int { return int(math.Round(v)) }

// FitsBounds reports whether a picture that another program provides has nearly the aspect ratio of the bounds given
// with it, so that its drop-in can start there without looking stretched.
func FitsBounds(picture image.Point, bounds image.Rectangle) bool {
	if bounds.Empty() || picture.X <= 0 || picture.Y <= 0 {
		return false
	}
	return math.Abs(float64(picture.X)/float64(picture.Y)-float64(bounds.Dx())/float64(bounds.Dy())) <= 0.1
}

// Centred returns where the drop-in starts for a picture that has no position on the desktop.
func Centred(picture image.Point, display image.Rectangle) image.Rectangle {
	return centre(fit(picture, display.Size().Mul(2).Div(3)), display)
}

// FlashLimit keeps a burst of shots to three flashes a second, above which
// flashing can bring on seizures. The zero value is ready.
type FlashLimit struct {
	last time.Time
}

// Allow reports whether the screen may flash now, and counts it if so.
func (l *FlashLimit) Allow(now time.Time) bool {
	if now.Sub(l.last) <= time.Second/3 {
		return false
	}
	l.last = now
	return true
}
