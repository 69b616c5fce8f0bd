// Package animation computes the preview's layout and motion, and draws nothing: elapsed time goes in, and positions
// and opacities come out. Lengths are device pixels unless their name says dp.
package animation

import "time"

// curve maps time to progress, both from 0 to 1.
type curve func(t float64) float64

func linear(t float64) float64 { return t }

func accelerate(t float64) float64 { return t * t }

// standard is cubic-bezier(0.4, 0, 0.2, 1).
func standard(t float64) float64 {
	bezier := func(first, second, s float64) float64 {
		return 3*(1-s)*(1-s)*s*first + 3*(1-s)*s*s*second + s*s*s
	}
	low := 0.0
	high := 1.0
	for range 24 {
		if mid := (low + high) / 2; bezier(0.4, 0.2, mid) < t {
			low = mid
		} else {
			high = mid
		}
	}
	return bezier(0, 1, (low+high)/2)
}

// span is one movement on a timeline.
type span struct {
	from, length time.Duration
	curve        curve
}

func (s span) end() time.Duration { return s.from + s.length }

func (s span) progress(elapsed time.Duration) float64 {
	switch {
	case elapsed <= s.from:
		return 0
	case elapsed >= s.end():
		return 1
	default:
		return s.curve(float64(elapsed-s.from) / float64(s.length))
	}
}
