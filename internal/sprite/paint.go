package sprite

import (
	"image"
	"math"
	"runtime"
	"sync"

	"snapfall/internal/picture"
)

// Buffer holds premultiplied pixels as blue, green, red and alpha, without padding. That is what Wayland
// compositors and X servers take.
type Buffer struct {
	Pix  []byte
	Size image.Point
}

// Paint replaces an area of the buffer with a frame. Where the frame has no sprite, it becomes transparent.
func (b Buffer) Paint(frame []Sprite, area picture.Region) {
	// Below this many pixels, another processor saves less time than it takes to wake.
	const pixelsForOneProcessor = 100_000
	const maxProcessors = 4
	for _, part := range area {
		part = part.Intersect(image.Rectangle{Max: b.Size})
		bands := min(1+part.Dx()*part.Dy()/pixelsForOneProcessor, runtime.GOMAXPROCS(0), maxProcessors)
		band := func(i int) image.Rectangle {
			return image.Rect(part.Min.X, part.Min.Y+part.Dy()*i/bands, part.Max.X, part.Min.Y+part.Dy()*(i+1)/bands)
		}
		var others sync.WaitGroup
		for i := 1; i < bands; i++ {
			others.Go(func() { b.paintRectangle(frame, band(i)) })
		}
		b.paintRectangle(frame, band(0))
		others.Wait()
	}
}

// paintRectangle builds each row in a scratch row that stays in the processor's cache, and writes the buffer once.
func (b Buffer) paintRectangle(frame []Sprite, area image.Rectangle) {
	var painters []*rowPainter
	for _, s := range frame {
		if part := s.Visible().Intersect(area); !part.Empty() {
			painters = append(painters, newRowPainter(s, part))
		}
	}
	row := make([]pixel, area.Dx())
	for y := area.Min.Y; y < area.Max.Y; y++ {
		out := pixelsOf(b.Pix[4*(y*b.Size.X+area.Min.X):][:4*area.Dx()])
		// The row is still transparent outside these columns.
		from := len(row)
		to := 0
		for _, p := range painters {
			if y < p.part.Min.Y || y >= p.part.Max.Y {
				continue
			}
			left := p.part.Min.X - area.Min.X
			right := p.part.Max.X - area.Min.X
			usedFrom := min(max(from, left), right)
			usedTo := max(min(to, right), usedFrom)
			p.paint(row[left:right], y, usedFrom-left, usedTo-left)
			from = min(from, left)
			to = max(to, right)
		}
		from = min(from, to)
		clear(out[:from])
		swapRedAndBlue(out[from:to], row[from:to])
		clear(out[to:])
		clear(row[from:to])
	}
}

// rowPainter paints a part of one sprite, a row at a time.
type rowPainter struct {
	Sprite
	part image.Rectangle
	// columns says where in the source each column of part lies. It is nil if the image is not stretched.
	columns []sample
	scratch []pixel
}

// sample is a place between two pixels of an image. weight, out of 256, is the share of the second.
type sample struct {
	first, second int32
	weight        uint32
}

func newRowPainter(s Sprite, part image.Rectangle) *rowPainter {
	p := &rowPainter{Sprite: s, part: part, scratch: make([]pixel, part.Dx())}
	p.Radius = min(s.Radius, s.Bounds.Dx()/2, s.Bounds.Dy()/2)
	if s.Image != nil && s.Source.Size() != s.Bounds.Size() {
		p.columns = make([]sample, part.Dx())
		for i := range p.columns {
			p.columns[i] = p.sampleAt(part.Min.X-s.Bounds.Min.X+i, s.Bounds.Dx(), s.Source.Dx())
		}
	}
	return p
}

// sampleAt returns what lies under the middle of pixel i of n, among m pixels of the source.
func (p *rowPainter) sampleAt(i, n, m int) sample {
	if !p.Smooth {
		nearest := int32((2*i + 1) * m / (2 * n))
		return sample{first: nearest, second: nearest}
	}
	place := max(0, int64(2*i+1)*int64(m)*128/int64(n)-128)
	first := int32(place >> 8)
	return sample{first: first, second: min(first+1, int32(m-1)), weight: uint32(place & 255)}
}

// paint draws row y over out. That is transparent outside the columns from and to, where nothing need be blended.
func (p *rowPainter) paint(out []pixel, y, from, to int) {
	fromEdge := min(y-p.Bounds.Min.Y, p.Bounds.Max.Y-1-y)
	hasCorners := fromEdge < p.Radius
	if p.Image == nil && !hasCorners {
		colour := p.flatColour().times(255 - p.Fade)
		fill(out[:from], colour)
		blendColour(out[from:to], colour)
		fill(out[to:], colour)
		return
	}
	row := p.row(y)
	if p.Fade > 0 || hasCorners {
		for i, source := range row {
			p.scratch[i] = source.times(255 - p.Fade)
		}
		row = p.scratch
	}
	if hasCorners {
		p.roundCorners(row, fromEdge)
	}
	copy(out[:from], row)
	blendRow(out[from:to], row[from:to])
	copy(out[to:], row[to:])
}

func (p *rowPainter) flatColour() pixel {
	return pixel(p.Colour.R) | pixel(p.Colour.G)<<8 | pixel(p.Colour.B)<<16 | pixel(p.Colour.A)<<24
}

// row returns the sprite's own pixels in row y. They may be those of its image, which must not be changed.
func (p *rowPainter) row(y int) []pixel {
	y -= p.Bounds.Min.Y
	switch {
	case p.Image == nil:
		fill(p.scratch, p.flatColour())
	case p.columns == nil:
		return p.sourceRow(y)[p.part.Min.X-p.Bounds.Min.X:][:p.part.Dx()]
	default:
		p.stretch(p.sampleAt(y, p.Bounds.Dy(), p.Source.Dy()))
	}
	return p.scratch
}

func (p *rowPainter) sourceRow(y int) []pixel {
	return pixelsOf(p.Image.Pix[p.Image.PixOffset(p.Source.Min.X, p.Source.Min.Y+y):][:4*p.Source.Dx()])
}

// stretch fills the scratch row from a place between two rows of the image.
func (p *rowPainter) stretch(at sample) {
	upper := p.sourceRow(int(at.first))
	lower := p.sourceRow(int(at.second))
	out := p.scratch[:len(p.columns)]
	if !p.Smooth {
		for i, column := range p.columns {
			out[i] = upper[column.first]
		}
		return
	}
	for i, column := range p.columns {
		above := mix(upper[column.first].spread(), upper[column.second].spread(), column.weight)
		below := mix(lower[column.first].spread(), lower[column.second].spread(), column.weight)
		out[i] = mix(above, below, at.weight).packed()
	}
}

// roundCorners fades the ends of a row that lies fromEdge rows from the sprite's top or bottom.
func (p *rowPainter) roundCorners(row []pixel, fromEdge int) {
	radius := float64(p.Radius)
	for i := range row {
		x := p.part.Min.X + i
		if fromSide := min(x-p.Bounds.Min.X, p.Bounds.Max.X-1-x); fromSide < p.Radius {
			distance := math.Hypot(radius-float64(fromSide)-0.5, radius-float64(fromEdge)-0.5)
			row[i] = row[i].times(uint8(255 * max(0, min(1, radius+0.5-distance))))
		}
	}
}
