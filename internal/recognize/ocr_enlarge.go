package recognize

import "math"

// enlarge scales ink by a factor and draws it into output, black on white, with its corner at left and top. It works a
// row at a time, where x/image/draw would hold 32 bytes a pixel.
func enlarge(output plane, left, top int, ink plane, scale float64) {
	columns := cubicTaps(ink.width, scale)
	blend := make([]float32, ink.width)
	for y, tap := range cubicTaps(ink.height, scale) {
		clear(blend)
		for k, from := range tap.from {
			for x, v := range ink.row(from) {
				blend[x] += tap.weight[k] * float32(v)
			}
		}
		row := output.row(y + top)[left:]
		for x := range columns {
			t := &columns[x]
			v := t.weight[0]*blend[t.from[0]] + t.weight[1]*blend[t.from[1]] +
				t.weight[2]*blend[t.from[2]] + t.weight[3]*blend[t.from[3]]
			row[x] = white - uint8(max(0, min(255, int32(v+0.5))))
		}
	}
}

// tap says which four pixels make up one of the result, and by how much.
type tap struct {
	from   [4]int
	weight [4]float32
}

// cubicTaps uses the Catmull-Rom spline.
func cubicTaps(length int, scale float64) []tap {
	taps := make([]tap, int(float64(length)*scale))
	for i := range taps {
		place := (float64(i)+0.5)/scale - 0.5
		whole := math.Floor(place)
		t := float32(place - whole)
		taps[i].weight = [4]float32{
			((2-t)*t - 1) * t / 2,
			((3*t-5)*t*t + 2) / 2,
			((4-3*t)*t + 1) * t / 2,
			(t - 1) * t * t / 2,
		}
		for k := range 4 {
			taps[i].from[k] = max(0, min(length-1, int(whole)+k-1))
		}
	}
	return taps
}
