package annotate

import (
	"image"
	"math"
)

// filterTap is the source pixels that make one new pixel along an axis, with weights that add up to 1.
type filterTap struct {
	first   int
	weights []float32
}

func (t filterTap) end() int { return t.first + len(t.weights) }

// axisScale maps an axis so that a length of from pixels becomes one of to pixels, and zero stays zero.
type axisScale struct{ from, to int }

func (s axisScale) nearest(v int) int { return floorDiv(2*v*s.to+s.from, 2*s.from) }

func (s axisScale) down(v int) int { return floorDiv(v*s.to, s.from) }

func (s axisScale) up(v int) int { return -s.down(-v) }

func (s axisScale) inverse() axisScale { return axisScale{from: s.to, to: s.from} }

func floorDiv(v, divisor int) int {
	if v < 0 {
		v -= divisor - 1
	}
	return v / divisor
}

// areaTaps makes each new pixel in [from, to) the mean of exactly what it covers of the source's [low, high).
// Nothing spreads further, so it is known which new pixels a redaction has to hide.
func (s axisScale) areaTaps(from, to, low, high int) []filterTap {
	taps := make([]filterTap, to-from)
	for i := range taps {
		// In these units a source pixel is s.to long, and a new one s.from.
		start := clamp((from+i)*s.from, low*s.to, high*s.to-1)
		end := clamp((from+i+1)*s.from, start+1, high*s.to)
		tap := filterTap{first: floorDiv(start, s.to)}
		for at := tap.first * s.to; at < end; at += s.to {
			covered := min(at+s.to, end) - max(at, start)
			tap.weights = append(tap.weights, float32(covered)/float32(end-start))
		}
		taps[i] = tap
	}
	return taps
}

// cubic is one of Mitchell and Netravali's filters, by their two parameters.
type cubic struct{ b, c float64 }

// sharpCubic is the Catmull-Rom spline, and softCubic the B-spline, which comes close to a Gaussian blur.
func sharpCubic() cubic { return cubic{b: 0, c: 0.5} }
func softCubic() cubic  { return cubic{b: 1, c: 0} }

func (k cubic) weight(distance float64) float64 {
	x := math.Abs(distance)
	if x < 1 {
		return ((12-9*k.b-6*k.c)*x*x*x + (12*k.b+6*k.c-18)*x*x + 6 - 2*k.b) / 6
	}
	return ((-k.b-6*k.c)*x*x*x + (6*k.b+30*k.c)*x*x - (12*k.b+48*k.c)*x + 8*k.b + 24*k.c) / 6
}

// taps interpolates the new pixels in [from, to) from the source's [low, high), whose ends repeat beyond it.
// Source gives the position in the source of a position among the new pixels.
func (k cubic) taps(from, to, low, high int, source func(float64) float64) []filterTap {
	taps := make([]filterTap, to-from)
	for i := range taps {
		centre := source(float64(from+i)+0.5) - 0.5
		start := floor(centre) - 1
		first := clamp(start, low, high-1)
		weights := make([]float32, clamp(start+3, low, high-1)-first+1)
		for at := start; at < start+4; at++ {
			weights[clamp(at, low, high-1)-first] += float32(k.weight(centre - float64(at)))
		}
		taps[i] = filterTap{first, weights}
	}
	return taps
}

// tappedArea returns the source pixels that taps read.
func tappedArea(across, down []filterTap) image.Rectangle {
	return image.Rect(across[0].first, down[0].first, across[len(across)-1].end(), down[len(down)-1].end())
}

// resample fills dst from src, with a tap for each of its columns and rows.
// A pixel does not depend on the extent of dst, so tiles match the whole.
func resample(dst, src *image.NRGBA, across, down []filterTap) {
	source := tappedArea(across, down)
	// sums holds one row, premultiplied by alpha.
	sums := make([][4]float32, source.Dx())
	for y, vertical := range down {
		clear(sums)
		for n, weight := range vertical.weights {
			pixels := row(src, source.Min.X, source.Max.X, vertical.first+n)
			for i := range sums {
				p := (*[4]byte)(pixels[4*i:])
				sum := &sums[i]
				alpha := weight * float32(p[3])
				sum[0] += alpha * float32(p[0])
				sum[1] += alpha * float32(p[1])
				sum[2] += alpha * float32(p[2])
				sum[3] += alpha
			}
		}
		out := row(dst, dst.Rect.Min.X, dst.Rect.Max.X, dst.Rect.Min.Y+y)
		for x, horizontal := range across {
			*(*[4]byte)(out[4*x:]) = weightedPixel(sums[horizontal.first-source.Min.X:], horizontal.weights)
		}
	}
}

// weightedPixel adds up premultiplied pixels, and returns one that is not premultiplied.
func weightedPixel(pixels [][4]float32, weights []float32) [4]byte {
	var r, g, b, alpha float32
	for i, weight := range weights {
		p := &pixels[i]
		r += weight * p[0]
		g += weight * p[1]
		b += weight * p[2]
		alpha += weight * p[3]
	}
	if alpha < 0.5 {
		return [4]byte{}
	}
	level := func(v float32) byte { return byte(clamp(int(v+0.5), 0, 0xff)) }
	inverse := 1 / alpha
	return [4]byte{level(r * inverse), level(g * inverse), level(b * inverse), level(alpha)}
}
