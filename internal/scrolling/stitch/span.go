package stitch

// span is the rows or columns from start up to end.
type span struct{ start, end int }

func (s span) holds(n int) bool { return s.start <= n && n < s.end }

func (s span) length() int { return max(s.end-s.start, 0) }

// with returns the smallest span that holds s and n.
func (s span) with(n int) span {
	return s.union(span{n, n + 1})
}

func (s span) union(other span) span {
	switch {
	case s.length() == 0:
		return other
	case other.length() == 0:
		return s
	}
	return span{min(s.start, other.start), max(s.end, other.end)}
}

func abs(n int) int { return max(n, -n) }
