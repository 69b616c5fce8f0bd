package stitch

const cellsPerChunk = 2048

// store holds the pixels of frames that are no longer compared. Frames overlap, so most cells are shared.
type store struct {
	chunks [][]byte
	cells  int
}

func (s *store) cell(n uint32) []byte {
	return s.chunks[n/cellsPerChunk][n%cellsPerChunk*cellBytes:][:cellBytes]
}

func (s *store) add(cell []byte) uint32 {
	if s.cells == len(s.chunks)*cellsPerChunk {
		s.chunks = append(s.chunks, make([]byte, cellsPerChunk*cellBytes))
	}
	n := uint32(s.cells)
	s.cells++
	copy(s.cell(n), cell)
	return n
}

// pack moves a view's pixels into the store. It shares what it can with the packed views among its neighbours.
func (s *store) pack(v view, neighbours []view) {
	f := v.Frame
	f.edges = nil
	if f.pixels == nil {
		return
	}
	f.store = s
	f.stored = make([]uint32, len(f.hashes))
	for band := range f.bands {
		for y := range f.height {
			n, ok := v.sharedCell(band, y, neighbours)
			if !ok {
				n = s.add(f.cell(band, y))
			}
			f.stored[band*f.height+y] = n
		}
	}
	f.pixels = nil
}

// sharedCell looks for a stored copy of a cell: above it, at its place on the page, and at its place on the screen.
func (v view) sharedCell(band, y int, neighbours []view) (uint32, bool) {
	if y > 0 && !v.isEdge(band, y) {
		return v.stored[band*v.height+y-1], true
	}
	for _, other := range neighbours {
		if other.pixels != nil {
			continue
		}
		for _, row := range [...]int{y + v.offset - other.offset, y} {
			if row >= 0 && row < v.height && other.hash(band, row) == v.hash(band, y) {
				return other.stored[band*v.height+row], true
			}
		}
	}
	return 0, false
}
