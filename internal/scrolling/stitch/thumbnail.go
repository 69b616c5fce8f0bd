package stitch

import "image"

// Thumbnail returns a small, rough picture of the page around the current frame, or nil if most is empty. Its cost
// does not grow with the page.
func (s *Stitcher) Thumbnail(most image.Point) *image.RGBA {
	if most.X <= 0 || most.Y <= 0 {
		return nil
	}
	most = s.reader.turned(most)
	f := s.current
	scale := max(float64(f.width)/float64(most.X), 1)
	length := min(s.Length(), int(float64(most.Y)*scale))
	start := f.offset + f.height - length
	if s.direction < 0 {
		start = f.offset
	}
	start = max(min(start, s.views[0].offset+s.Length()-length), s.views[0].offset)
	size := image.Pt(min(f.width, most.X), max(int(float64(length)/scale), 1))
	img := image.NewRGBA(image.Rectangle{Max: s.reader.turned(size)})
	const samples = 3
	for y := range size.Y {
		sums := make([]int, 4*size.X)
		for i := range samples {
			row := start + (y*samples+i)*length/(size.Y*samples)
			v := s.central(row)
			for j := range size.X * samples {
				pixel := v.pixel(j*f.width/(size.X*samples), min(max(row-v.offset, 0), f.height-1))
				for channel := range 4 {
					sums[j/samples*4+channel] += int(pixel >> (8 * channel) & 0xff)
				}
			}
		}
		for i, sum := range sums {
			at := s.reader.turned(image.Pt(i/4, y))
			img.Pix[img.PixOffset(at.X, at.Y)+i%4] = uint8(sum / (samples * samples))
		}
	}
	return img
}

// central returns the view that has a row of the page nearest to its middle.
func (s *Stitcher) central(row int) view {
	offset := row - s.current.height/2
	i, _ := findView(s.views, offset)
	if i == len(s.views) || i > 0 && offset-s.views[i-1].offset < s.views[i].offset-offset {
		i--
	}
	return s.views[i]
}
