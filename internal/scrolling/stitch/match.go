package stitch

import "slices"

// caretEdges is the most edges that a blinking caret changes.
const caretEdges = 4

// Kind says how a frame's place is known.
type Kind int

const (
	// Lost means that the frame shows nothing that is known.
	Lost Kind = iota
	// Still means that the page has not moved.
	Still
	// Proved means that one shift fits, pixel for pixel.
	Proved
	// Expected means that several shifts fit, and the expected one is among them.
	Expected
	// Unseen is Expected where nothing has changed, so the page may also have ended.
	Unseen
	// Guessed means that several shifts fit, or none, and one was picked.
	Guessed
	// Approximate means that a shift fits with tolerance only, as at a fractional scale.
	Approximate
)

// Move is how far the page has scrolled from the current frame to another. It is positive towards the end.
type Move struct {
	Kind  Kind
	Shift int
	// Likely is set if a guess fits best, but is too short to be told from a row that lights up under the pointer.
	Likely bool
	// rows is the part of the frames that is proved to scroll.
	rows span
}

// Hint is what is known about a move before the frames are compared.
type Hint struct {
	// Forward is set if the page cannot have moved towards its start.
	Forward bool
	// Shift is the expected one, or 0.
	Shift int
}

// match finds the move between the frames. direction is the sign of the last move.
func (p pair) match(hint Hint, direction int) Move {
	var expected evidence
	if hint.Shift != 0 {
		expected = p.weigh(hint.Shift)
		if expected.unique >= 32 && expected.stayed < expected.moved && expected.missedUnique < 4*expected.unique {
			return expected.proof()
		}
	}
	change := p.change()
	all := p.weighCandidates(hint)
	if !hint.Forward && !change.isLocal(p.after.height) && p.isLookalike(all) {
		return Move{Kind: Lost}
	}
	if best, ok := p.winner(all, change); ok {
		return best.proof()
	}
	if hint.Shift != 0 && hint.Shift < p.after.height && expected.fits() {
		switch {
		case expected.unique >= 4:
			return expected.proof()
		case change.changed <= caretEdges && !change.sides:
			return Move{Kind: Unseen, Shift: hint.Shift}
		}
		return Move{Kind: Expected, Shift: hint.Shift}
	}
	return p.guess(all, change, hint, direction)
}

func (e evidence) proof() Move {
	return Move{Kind: Proved, Shift: e.shift, rows: e.rows}
}

func (p pair) weighCandidates(hint Hint) []evidence {
	var all []evidence
	for _, shift := range p.candidates(hint.Forward) {
		all = append(all, p.weigh(shift))
	}
	return all
}

// winner returns the shift that edges which occur once agree on, if it has no rival.
func (p pair) winner(all []evidence, c change) (evidence, bool) {
	if len(all) == 0 {
		return evidence{}, false
	}
	best := mostUnique(all)
	height := p.after.height
	needed := 4
	if abs(best.shift) > height*2/3 {
		needed = 48
	}
	switch {
	case best.unique < needed, best.stayedBeside > best.moved+best.repeated:
		return best, false
	case best.stayed > 4*best.moved && c.rows.length() < height/3: // One thing moves on a page that stands still.
		return best, false
	case best.missedUnique > best.unique/2 && (best.unique < 400 || best.missedUnique > 2*best.unique):
		return best, false
	}
	// A row that lights up under the pointer is unique in a table of equal rows, and seems to move a little.
	lit := best.uniqueRows.length() < height/4 && 2*abs(best.shift) < best.uniqueRows.length()
	rivalled := slices.ContainsFunc(all, func(e evidence) bool {
		equal := 4*e.unique > best.unique && e.missed <= 2*best.missed+2
		return e.shift != best.shift && (equal || lit && e.moved+e.repeated > 2*e.missed+best.unique)
	})
	return best, !rivalled
}

// guess explains frames that prove no shift.
func (p pair) guess(all []evidence, c change, hint Hint, direction int) Move {
	height := p.after.height
	// Frames that agree on most edges at some shift are not resampled.
	sharp := slices.ContainsFunc(all, func(e evidence) bool { return e.moved+e.repeated > 2*e.missed+32 })
	fitting := slices.DeleteFunc(all, func(e evidence) bool { return !e.repeats(height) })
	if len(fitting) > 0 && (c.changed > 0 || c.sides) {
		likeliest := mostUnique(fitting)
		if !hint.Forward && likeliest.unique >= 4 && likeliest.missed == 0 {
			return Move{Kind: Guessed, Shift: likeliest.shift, Likely: true}
		}
		cost := func(e evidence) int {
			if e.shift*direction < 0 || hint.Shift != 0 && e.shift > hint.Shift {
				return height + abs(e.shift-hint.Shift)
			}
			return abs(e.shift - hint.Shift)
		}
		best := slices.MinFunc(fitting, func(a, b evidence) int { return cost(a) - cost(b) })
		return Move{Kind: Guessed, Shift: best.shift}
	}
	if c.isLocal(height) && !p.looksScrolled(c) {
		return Move{Kind: Still}
	}
	if !sharp {
		if shift, ok := p.approximate(hint); ok {
			return Move{Kind: Approximate, Shift: shift}
		}
	}
	for distance := 1; distance <= p.rows.length()*2/3; distance++ {
		if p.overlapIsBlank(distance * direction) {
			return Move{Kind: Guessed, Shift: distance * direction}
		}
	}
	return Move{Kind: Lost}
}

// repeats reports whether the frames agree at a shift, but for one strip that may be a hover effect.
func (e evidence) repeats(height int) bool {
	agreed := e.moved + e.repeated
	if 2*agreed <= e.excused || abs(e.shift) > height*2/3 {
		return false
	}
	if e.missedRows.length() < height/4+abs(e.shift)/2 && e.missed+e.stayed < agreed/2 {
		return true
	}
	return e.fits() && e.missed <= e.moved/16+e.repeated/64
}

// looksScrolled reports whether a change that keeps most edges is that of a table whose rows look alike: it then
// reaches from the top to the bottom, and the edges that it keeps repeat.
func (p pair) looksScrolled(c change) bool {
	if c.rows.length() < p.rows.length()*3/4 {
		return false
	}
	kept := 0
	for band, edges := range p.after.index().bands {
		for _, e := range edges {
			unique := p.after.edges.unique[band*p.after.height+e.y]
			if unique && p.isPlain(band, e.y) && p.before.key(band, e.y) == e.key {
				kept++
			}
		}
	}
	return 4*kept < c.changed
}

// overlapIsBlank reports whether a shift leaves no edge in the overlap but those that are fixed.
func (p pair) overlapIsBlank(shift int) bool {
	blank := func(from, to *Frame, shift int) bool {
		for band, edges := range from.index().bands {
			for _, e := range edges {
				plain := p.isPlain(band, e.y) && p.rows.holds(e.y+shift) && !from.isAnimated(band, e.y) &&
					!p.obstacles.holds(from, band, e.y+shift)
				if plain && to.key(band, e.y) != e.key {
					return false
				}
			}
		}
		return true
	}
	return blank(p.after, p.before, shift) && blank(p.before, p.after, -shift)
}
