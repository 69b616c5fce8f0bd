package stitch

// obstacles scores each tile of the screen by how often it has not scrolled with the page. Matching leaves out the
// tiles that score high: bars, buttons and tooltips. It is nil until the page has moved.
type obstacles []uint8

const (
	obstacleScore = 2
	highestScore  = 4
)

func (o obstacles) holds(f *Frame, band, y int) bool {
	return o != nil && o[f.tile(band, y)] >= obstacleScore
}

// learned returns the scores after a move. An approximate move shows only what has stayed.
func (o obstacles) learned(before, after *Frame, move Move) obstacles {
	if o == nil {
		o = make(obstacles, after.tiles())
	}
	blame, moved := make([]uint8, len(o)), make([]bool, len(o))
	look := func(from, to *Frame, shift int) {
		for band, edges := range from.index().bands {
			for _, e := range edges {
				here, there := from.tile(band, e.y), e.y+shift
				inside := there >= 1 && there < from.height
				stays := to.key(band, e.y) == e.key
				switch {
				case inside && to.key(band, there) == e.key, !stays && move.Kind == Approximate:
					moved[here] = true
				case stays && (inside || from.edges.unique[band*from.height+e.y]):
					blame[here] = obstacleScore
				case !stays && inside && !from.isAnimated(band, e.y):
					// What hides an edge is the same in both frames, unless it is translucent.
					if from.hash(band, there) == to.hash(band, there) {
						here = from.tile(band, there)
					}
					blame[here] = max(blame[here], 1)
				}
			}
		}
	}
	look(after, before, move.Shift)
	look(before, after, -move.Shift)
	for tile := range o {
		if moved[tile] && blame[tile] == 0 {
			o[tile] = 0
		}
		o[tile] = min(o[tile]+blame[tile], highestScore)
	}
	return o
}
