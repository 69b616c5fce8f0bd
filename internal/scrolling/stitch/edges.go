package stitch

import (
	"cmp"
	"slices"
)

type edge struct {
	key uint64
	y   int
}

// edgeIndex lists a frame's edges.
type edgeIndex struct {
	// bands has each band's edges, sorted by key.
	bands [][]edge
	// unique marks the cells whose edge occurs once in its band.
	unique []bool
}

func (f *Frame) index() *edgeIndex {
	if f.edges != nil {
		return f.edges
	}
	f.edges = &edgeIndex{bands: make([][]edge, f.bands), unique: make([]bool, len(f.hashes))}
	var edges []edge
	for band := range f.bands {
		edges = edges[:0]
		for y := 1; y < f.height; y++ {
			if f.isEdge(band, y) {
				edges = append(edges, edge{f.key(band, y), y})
			}
		}
		slices.SortFunc(edges, func(a, b edge) int { return cmp.Compare(a.key, b.key) })
		for rest := edges; len(rest) > 0; {
			count := equalKeys(rest)
			f.edges.unique[band*f.height+rest[0].y] = count == 1
			rest = rest[count:]
		}
		f.forgetRecoloured(band, edges)
		f.edges.bands[band] = slices.Clone(edges)
	}
	return f.edges
}

// equalKeys counts the edges that have the key of the first.
func equalKeys(edges []edge) int {
	count := 1
	for count < len(edges) && edges[count].key == edges[0].key {
		count++
	}
	return count
}
