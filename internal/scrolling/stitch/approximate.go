package stitch

// groupWidth is the number of pixels of a row whose brightness is summed for a match with tolerance.
const groupWidth = 8

// slopes has, for each row, how the brightness of each group of pixels changes downwards.
type slopes struct {
	groups int
	values []int32
}

func (s slopes) row(y int) []int32 { return s.values[y*s.groups:][:s.groups] }

// slopesOf leaves out what is the same in the other frame, and so fixed, and what is animated.
func (p pair) slopesOf(f, other *Frame) slopes {
	const perBand = bandWidth / groupWidth
	s := slopes{groups: f.bands * perBand, values: make([]int32, f.bands*perBand*f.height)}
	for band := range f.bands {
		for y := 2; y < f.height-1; y++ {
			same := f.key(band, y-1) == other.key(band, y-1) && f.key(band, y+1) == other.key(band, y+1)
			if same || f.isOuter(band) || f.isAnimated(band, y) || f.hash(band, y-2) == f.hash(band, y+1) {
				continue
			}
			above, below := f.cell(band, y-2), f.cell(band, y+1)
			groups := s.row(y)[band*perBand:]
			for i := range cellBytes {
				groups[i/(4*groupWidth)] += int32(below[i]) - int32(above[i])
			}
		}
	}
	return s
}

// distance is 0 if the overlap is the same in both, and 1 if it has nothing in common. It reads every nth group.
func (s slopes) distance(after slopes, rows span, shift, nth int) float64 {
	var differences, total int
	for y := max(rows.start, rows.start-shift); y < min(rows.end, rows.end-shift); y++ {
		a, b := s.row(y+shift), after.row(y)
		for i := y % nth; i < len(a); i += nth {
			differences += abs(int(a[i] - b[i]))
			total += abs(int(a[i])) + abs(int(b[i]))
		}
	}
	if total == 0 {
		return 1
	}
	return float64(differences) / float64(total)
}

// approximate finds a shift between frames that are resampled, so that no shift fits exactly.
func (p pair) approximate(hint Hint) (int, bool) {
	const (
		tolerance = 0.3
		lead      = 1.3
		nearby    = 3
	)
	before, after := p.slopesOf(p.before, p.after), p.slopesOf(p.after, p.before)
	reach := p.rows.length() * 3 / 4
	distances := make([]float64, 2*reach+1)
	best := 0
	for i := range distances {
		distances[i] = 1
		if shift := i - reach; shift > 0 || shift < 0 && !hint.Forward {
			distances[i] = before.distance(after, p.rows, shift, max(before.groups/24, 1))
		}
		if distances[i] < distances[best] {
			best = i
		}
	}
	// Where rows repeat, the expected shift is as good as the best.
	expected := -1
	for i, distance := range distances {
		near := hint.Shift != 0 && abs(i-reach-hint.Shift) <= nearby
		if near && distance < tolerance && (expected < 0 || distance < distances[expected]) {
			expected = i
		}
	}
	if expected >= 0 && distances[expected] <= 2*distances[best]+0.05 {
		return expected - reach, true
	}
	for i, distance := range distances {
		if abs(i-best) > nearby && distance < lead*distances[best] {
			return 0, false
		}
	}
	return best - reach, before.distance(after, p.rows, best-reach, 1) < tolerance
}
