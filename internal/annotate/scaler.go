package annotate

import (
	"encoding/binary"
	"image"
	"slices"
)

// scaler draws a document at a zoom with a box filter: each pixel is the mean of what it covers of the
// full-size result. That keeps small text legible and enlarged pixels sharp. Its fields are reused buffers.
type scaler struct {
	band []byte
	sums []uint64
}

// tap is the source pixels under one pixel of the view, with weights that add up to 256.
type tap struct {
	first   int
	weights []uint64
}

func (t tap) end() int { return t.first + len(t.weights) }

// taps returns a tap for each of the view's pixels in [from, to) along one axis, using source pixels in [low, high).
func taps(from, to, low, high int, zoom float64) []tap {
	all := make([]tap, to-from)
	weights := make([]uint64, 0, len(all)*int(2+1/zoom))
	for i := range all {
		const epsilon = 1e-3
		start := clamp(float64(from+i)/zoom, float64(low), float64(high)-epsilon)
		end := clamp(float64(from+i+1)/zoom, start+epsilon/2, float64(high))
		first := floor(start)
		total := 0
		offset := len(weights)
		for source := first; total < 256; source++ {
			upTo := round(256 * (min(float64(source+1), end) - start) / (end - start))
			weights = append(weights, uint64(upTo-total))
			total = upTo
		}
		all[i] = tap{first, weights[offset:]}
	}
	return all
}

func (s *scaler) draw(dst *image.RGBA, area image.Rectangle, d document, zoom float64) {
	if area.Empty() {
		return
	}
	bounds := d.bounds()
	across := taps(area.Min.X, area.Max.X, bounds.Min.X, bounds.Max.X, zoom)
	down := taps(area.Min.Y, area.Max.Y, bounds.Min.Y, bounds.Max.Y, zoom)
	left := across[0].first
	right := across[len(across)-1].end()
	s.sums = slices.Grow(s.sums[:0], right-left)[:right-left]
	y := area.Min.Y
	// Bands keep the memory small, however far the view is zoomed out.
	for rows := range slices.Chunk(down, max(1, int(64*zoom))) {
		source := image.Rect(left, rows[0].first, right, rows[len(rows)-1].end())
		s.band = slices.Grow(s.band[:0], 4*source.Dx()*source.Dy())
		band := &image.NRGBA{Pix: s.band[:cap(s.band)], Stride: 4 * source.Dx(), Rect: source}
		d.render(band)
		for _, vertical := range rows {
			s.sumRows(band, vertical)
			out := dst.Pix[dst.PixOffset(area.Min.X, y):]
			for i, horizontal := range across {
				var sum uint64
				for n, weight := range horizontal.weights {
					sum += mean(s.sums[horizontal.first-left+n]) * weight
				}
				binary.LittleEndian.PutUint32(out[4*i:], overCheckerboard(mean(sum), area.Min.X+i, y))
			}
			y++
		}
	}
}

// A pixel is summed as four 16-bit lanes of one number: red, blue, green and alpha, from the low end.
// lanes masks the low byte of each.
const lanes = 0x00ff_00ff_00ff_00ff

// mean divides each lane of a weighted sum by 256, with rounding.
func mean(sum uint64) uint64 { return (sum + 0x0080_0080_0080_0080) >> 8 & lanes }

// sumRows fills s.sums with the weighted sum of a tap's rows, premultiplied by alpha.
func (s *scaler) sumRows(band *image.NRGBA, vertical tap) {
	clear(s.sums)
	for n, weight := range vertical.weights {
		pixels := row(band, band.Rect.Min.X, band.Rect.Max.X, vertical.first+n)
		for i := range s.sums {
			p := uint64(binary.LittleEndian.Uint32(pixels[4*i:]))
			spread := (p | p<<24) & lanes
			if alpha := p >> 24; alpha != 0xff {
				spread = mean(spread*(alpha+alpha>>7))&^(0xff<<48) | alpha<<48
			}
			s.sums[i] += spread * weight
		}
	}
}

// overCheckerboard draws a pixel over the pattern that stands for transparency, and packs its lanes as RGBA.
func overCheckerboard(spread uint64, x, y int) uint32 {
	if alpha := spread >> 48; alpha != 0xff {
		grey := uint64(0xf0 - 0x28*((x^y)>>3&1))
		spread = (spread + (0xff-alpha)*grey/0xff*0x0001_0001_0001) | 0xff<<48
	}
	return uint32(spread | spread>>24)
}
