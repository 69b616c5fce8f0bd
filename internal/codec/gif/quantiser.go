package gif

import (
	"iter"
	"slices"
)

// cellBits is how many bits of each channel choose a colour's cell. The colours in a cell differ by at most 3.
const cellBits = 6

func cellOf(c colour) uint32 {
	const mask = 1<<cellBits - 1
	return uint32(c>>2&mask | c>>10&mask<<cellBits | c>>18&mask<<(2*cellBits))
}

// moments are the sums from which the mean and the spread of some pixels follow.
type moments struct {
	pixels int64
	sum    [3]int64
}

func (m *moments) add(other moments) {
	m.pixels += other.pixels
	for i := range m.sum {
		m.sum[i] += other.sum[i]
	}
}

func (m moments) minus(other moments) moments {
	m.pixels -= other.pixels
	for i := range m.sum {
		m.sum[i] -= other.sum[i]
	}
	return m
}

func (m moments) mean() (c colour) {
	for i, sum := range m.sum {
		c |= colour((sum+m.pixels/2)/m.pixels) << (8 * i)
	}
	return c
}

// energy is the part of the pixels' summed squares that their mean explains.
func (m moments) energy() float64 {
	r, g, b := float64(m.sum[0]), float64(m.sum[1]), float64(m.sum[2])
	return (r*r + g*g + b*b) / float64(m.pixels)
}

// cell is the pixels whose colours agree in their highest bits.
type cell struct {
	moments
	key uint32
}

func (c *cell) level(channel int) int { return int(c.key >> (cellBits * channel) & (1<<cellBits - 1)) }

// box is the cells that get one colour, with the cut through it that lowers the squared error most.
type box struct {
	cells          []cell
	total          moments
	channel, level int
	gain           float64
}

func newBox(cells []cell) box {
	b := box{cells: cells}
	var slabs [3][1 << cellBits]moments
	for i := range cells {
		b.total.add(cells[i].moments)
		for channel := range slabs {
			slabs[channel][cells[i].level(channel)].add(cells[i].moments)
		}
	}
	for channel := range slabs {
		var low moments
		for level, slab := range slabs[channel] {
			low.add(slab)
			if slab.pixels == 0 || low.pixels == b.total.pixels {
				continue
			}
			if gain := low.energy() + b.total.minus(low).energy() - b.total.energy(); gain > b.gain {
				b.channel, b.level, b.gain = channel, level, gain
			}
		}
	}
	return b
}

func (b box) cut() (low, high box) {
	n := 0
	for i := range b.cells {
		if b.cells[i].level(b.channel) <= b.level {
			b.cells[i], b.cells[n] = b.cells[n], b.cells[i]
			n++
		}
	}
	return newBox(b.cells[:n]), newBox(b.cells[n:])
}

// colour is the box's mean, unless one cell has most of its pixels. So a flat area keeps its colour.
func (b box) colour() colour {
	for _, c := range b.cells {
		if 2*c.pixels > b.total.pixels {
			return c.mean()
		}
	}
	return b.total.mean()
}

// quantiser chooses 255 colours for pixels that have more, by cutting the colour space where that lowers the squared
// error most. It does not dither, since noise compresses badly and flickers.
type quantiser struct {
	// places holds each cell's place in cells plus one, and indices its colour's place in the table.
	places  []int32
	indices []byte
	cells   []cell
}

func newQuantiser() *quantiser {
	return &quantiser{places: make([]int32, 1<<(3*cellBits)), indices: make([]byte, 1<<(3*cellBits))}
}

func (q *quantiser) count(runs iter.Seq[run]) {
	clear(q.places)
	q.cells = q.cells[:0]
	for r := range runs {
		key := cellOf(r.colour)
		if q.places[key] == 0 {
			q.cells = append(q.cells, cell{key: key})
			q.places[key] = int32(len(q.cells))
		}
		c := &q.cells[q.places[key]-1]
		c.pixels += int64(r.length)
		for i := range c.sum {
			c.sum[i] += int64(r.length * r.colour.channel(i))
		}
	}
}

// palette is valid until the next call. There must be at least one pixel.
func (q *quantiser) palette(runs iter.Seq[run]) palette {
	q.count(runs)
	boxes := []box{newBox(q.cells)}
	for len(boxes) < maxColours-1 {
		best := 0
		for i := range boxes {
			if boxes[i].gain > boxes[best].gain {
				best = i
			}
		}
		if boxes[best].gain == 0 {
			break
		}
		low, high := boxes[best].cut()
		boxes = slices.Replace(boxes, best, best+1, low, high)
	}
	table := []colour{0}
	for _, b := range boxes {
		for _, c := range b.cells {
			q.indices[c.key] = byte(len(table))
		}
		table = append(table, b.colour())
	}
	return palette{table: table, transparent: 0, index: func(c colour) byte { return q.indices[cellOf(c)] }}
}
