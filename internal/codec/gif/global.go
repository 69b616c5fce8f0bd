package gif

import (
	"cmp"
	"slices"
)

// globalTransparent is the index that the global table keeps for transparent pixels. The lowest takes the fewest bits.
const globalTransparent = 0

// globalTable is the colour table in the file's header. It grows as colours appear. A typed letter takes fewer bytes
// than a table of its own would.
type globalTable struct {
	colours []colour
	indices map[colour]byte
	// written is the number of colours that the file has.
	written int
}

func newGlobalTable() globalTable {
	return globalTable{colours: []colour{globalTransparent: 0}, indices: map[colour]byte{}}
}

func (g *globalTable) add(c colour) {
	g.indices[c] = byte(len(g.colours))
	g.colours = append(g.colours, c)
}

// takeAdded returns the colours that the file lacks, and their offset in the table.
func (g *globalTable) takeAdded() (offset int, added []byte) {
	offset = 3 * g.written
	added = appendTable(nil, g.colours[g.written:], len(g.colours)-g.written)
	g.written = len(g.colours)
	return offset, added
}

// fitExactly adds the colours that are missing, if there is room for all of them.
func (g *globalTable) fitExactly(colours []run) bool {
	missing := slices.DeleteFunc(slices.Clone(colours), func(r run) bool {
		_, known := g.indices[r.colour]
		return known
	})
	if len(g.colours)+len(missing) > maxColours {
		return false
	}
	for _, r := range missing {
		g.add(r.colour)
	}
	return true
}

// fitClosely finds or adds a similar colour for each one, and returns their indices. If it cannot, it adds nothing.
// The colour of an area has to be closer than that of a few pixels on the edge of a letter.
func (g *globalTable) fitClosely(colours []run) (map[colour]byte, bool) {
	const (
		areaPixels = 32
		// The distances up to which no colour is added for an area and for an edge, and the worst for an edge.
		areaDistance  = 3 * 3
		edgeDistance  = 10 * 10
		worstDistance = 40 * 40
	)
	table := slices.Clone(g.colours[1:])
	indices := make(map[colour]byte, len(colours))
	commonFirst := func(a, b run) int { return cmp.Compare(b.length, a.length) }
	for _, r := range slices.SortedStableFunc(slices.Values(colours), commonFirst) {
		good, tolerable := edgeDistance, worstDistance
		if r.length >= areaPixels {
			good, tolerable = areaDistance, areaDistance
		}
		index, distance := nearest(table, r.colour)
		if distance > good && len(table) < maxColours-1 {
			index = len(table)
			table = append(table, r.colour)
		} else if distance > tolerable {
			return nil, false
		}
		indices[r.colour] = byte(index + 1)
	}
	for _, c := range table[len(g.colours)-1:] {
		g.add(c)
	}
	return indices, true
}
