package recognize

// minContrast is the smallest step in brightness that is not taken for noise.
const minContrast = 24

// edge is where a row changes from one brightness to another.
type edge struct {
	x        float64
	from, to uint8
}

// appendEdges finds each edge halfway between a peak and the next valley. That needs no threshold, so one pass finds
// codes of any colour on any background.
func appendEdges(edges []edge, row []uint8) []edge {
	// The ends of the row count too, for a code that was cropped without a margin.
	edges = append(edges, edge{})
	turn := 0
	peak := 0
	for peak < len(row) && distance(row[peak], row[0]) < minContrast {
		peak++
	}
	for peak < len(row) {
		from := int(row[turn])
		sign := 1
		if row[peak] < row[turn] {
			sign = -1
		}
		swing := sign * (int(row[peak]) - from)
		x := peak + 1
		for ; x < len(row); x++ {
			if rise := sign * (int(row[x]) - from); rise > swing {
				peak = x
				swing = rise
			} else if swing-rise >= max(minContrast, swing/4) { // JPEG rings in proportion to an edge
				break
			}
		}
		before := peak - 1
		for 2*sign*(int(row[before])-from) > swing {
			before--
		}
		half := float64(from) + float64(sign*swing)/2
		part := (half - float64(row[before])) / (float64(row[before+1]) - float64(row[before]))
		edges = append(edges, edge{float64(before) + 0.5 + part, row[turn], row[peak]})
		turn = peak
		peak = x
	}
	return append(edges, edge{x: float64(len(row))})
}
