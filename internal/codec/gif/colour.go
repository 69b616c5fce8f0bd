package gif

import "iter"

// maxColours is the length of the longest colour table.
const maxColours = 256

// colour holds red in its lowest byte, then green and blue.
type colour uint32

// noColour differs from every pixel.
const noColour colour = 1 << 24

func (c colour) channel(i int) int { return int(c >> (8 * i) & 0xff) }

// distance is the square of the Euclidean one.
func (c colour) distance(other colour) int {
	r := c.channel(0) - other.channel(0)
	g := c.channel(1) - other.channel(1)
	b := c.channel(2) - other.channel(2)
	return r*r + g*g + b*b
}

// nearest returns the index of the colour in a table that is closest to c, and its distance.
func nearest(table []colour, c colour) (index, distance int) {
	distance = 1 << 30
	for i, other := range table {
		if d := c.distance(other); d < distance {
			index, distance = i, d
		}
	}
	return index, distance
}

// run is a number of pixels of one colour.
type run struct {
	colour colour
	length int
}

// census lists the colours of some pixels, in the order of their first appearance, with their numbers.
// It gives up, and returns false, if there are more than limit.
func census(runs iter.Seq[run], limit int) ([]run, bool) {
	var found []run
	places := map[colour]int{}
	for r := range runs {
		place, known := places[r.colour]
		switch {
		case known:
			found[place].length += r.length
		case len(found) == limit:
			return nil, false
		default:
			places[r.colour] = len(found)
			found = append(found, r)
		}
	}
	return found, true
}
