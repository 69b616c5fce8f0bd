// Package stitch joins the frames of a scrolling region into one picture, and says whether that is exact. It has no
// clock and no input of its own.
//
// A frame is cut into cells, which are compared by their hashes. Edges, the cells that differ from the one above,
// vote for the shift between two frames (evidence.go, match.go). Frames are kept so that each row of the page is
// seen about three times. At the end, scroll bars and side bars are found (columns.go), and each cell of the page
// is copied from a frame in which nothing covered it (choose.go).
package stitch

import (
	"image"
	"slices"
)

// Why a picture is not exact, in words for the user.
const (
	reasonApproximate = "the page did not move by whole pixels, as happens at a fractional scale"
	reasonGuessed     = "a blank or repeating stretch did not show how far the page had moved"
	reasonCovered     = "something that does not scroll hid a part of the page"
	reasonUnchecked   = "the page moved by more than half the region at once, so a part of it was seen only once"
	reasonChanged     = "a part of the page changed while it was scrolled"
)

// view is a frame at its place on the page.
type view struct {
	*Frame
	offset int
	// age is greater in views that were taken later.
	age int
}

// findView returns the index of the first view at or after an offset, and whether it is at that offset.
func findView(views []view, offset int) (int, bool) {
	return slices.BinarySearchFunc(views, offset, func(v view, offset int) int { return v.offset - offset })
}

// Stitcher gathers the frames of one page.
type Stitcher struct {
	reader Reader
	// first is the frame that the picture began with, at offset 0.
	first *Frame
	// views is sorted by offset, and no two have the same.
	views []view
	// current is the last frame whose place is known. It need not be among the views.
	current   view
	obstacles obstacles
	direction int
	store     store
	steps     []step
	// rows is the part of the frames that has been seen to scroll.
	rows span
	// pointer is zero if its place is unknown.
	pointer              image.Point
	guessed, approximate bool
	// byHand is set once the user has scrolled. Unlike the wheel, a user may jump.
	byHand bool
}

// New starts a picture. pointer is its place in the region, or zero if that is unknown.
func New(reader Reader, first *Frame, pointer image.Point) *Stitcher {
	start := view{Frame: first}
	pointer = reader.turned(pointer)
	return &Stitcher{reader: reader, first: first, views: []view{start}, current: start, direction: 1, pointer: pointer}
}

// pointerRows returns the rows in which hover effects and tooltips are likely.
func pointerRows(pointer image.Point, height int) span {
	if pointer == (image.Point{}) {
		return span{}
	}
	reach := min(max(height/16, 32), height/10)
	return span{pointer.Y - reach, pointer.Y + reach*3/2}
}

func (s *Stitcher) pair(before, after *Frame) pair {
	height := after.height
	return pair{
		before:    before,
		after:     after,
		obstacles: s.obstacles,
		rows:      s.rows.union(span{height / 5, height - height/5}),
		pointer:   pointerRows(s.pointer, height),
	}
}

// Scrolls reports whether the page moves between two frames that closely follow each other.
func (s *Stitcher) Scrolls(before, after *Frame) bool {
	p := s.pair(before, after)
	p.pointer = span{}
	c := p.change()
	return !c.isLocal(after.height) || c.changed > 0 && p.looksScrolled(c)
}

// Differs reports whether more than a caret, a scroll bar or an animation has changed between two frames.
func (s *Stitcher) Differs(before, after *Frame) bool {
	return pair{before: before, after: after, rows: span{0, after.height}}.change().changed > caretEdges
}

// Match finds the move from the current frame to f.
func (s *Stitcher) Match(f *Frame, hint Hint) Move {
	if hint.Shift == 0 && f.Equal(s.current.Frame) {
		return Move{Kind: Still}
	}
	return s.pair(s.current.Frame, f).match(hint, s.direction)
}

// Search looks for a lost frame in all that has been gathered. It returns a proved move, or a lost one.
// If the frame fits at several places, or resembles one, only its writing can tell.
func (s *Stitcher) Search(f *Frame) Move {
	var found, confirmed []evidence
	resembles := false
	next := s.views[0].offset
	for i, v := range s.views {
		if v.offset < next && i < len(s.views)-1 {
			continue
		}
		next = v.offset + f.height/3
		p := s.pair(v.Frame, f)
		all := p.weighCandidates(Hint{})
		best, ok := p.winner(all, p.change())
		if f.Equal(v.Frame) {
			best, ok = evidence{}, true
		} else if p.isLookalike(all) {
			resembles, ok = true, false
		}
		confirms := ok && p.compareWriting(best.shift).confirms()
		if v.pixels == nil {
			v.edges = nil
		}
		best.shift += v.offset - s.current.offset
		if ok {
			found = append(found, best)
		}
		if confirms {
			confirmed = append(confirmed, best)
		}
	}
	if resembles || !agree(found) {
		found = confirmed
	}
	if !agree(found) {
		return Move{Kind: Lost}
	}
	return found[0].proof()
}

// agree reports whether there is evidence, and all of it for one shift.
func agree(all []evidence) bool {
	return len(all) > 0 && !slices.ContainsFunc(all, func(e evidence) bool { return e.shift != all[0].shift })
}

// IsConfirmed reports whether the same writing shows that a move to f is no jump to a part that looks alike.
func (s *Stitcher) IsConfirmed(f *Frame, move Move) bool {
	return s.pair(s.current.Frame, f).compareWriting(move.Shift).confirms()
}

// Follow makes f the current frame after a move of the user's, which must not be lost. It keeps only as many frames
// as the picture needs.
func (s *Stitcher) Follow(f *Frame, move Move) {
	s.guessed = s.guessed || move.Kind == Guessed
	s.byHand = true
	previous := s.current
	s.advance(f, move)
	spacing := max(s.ScrollingLength()/4, 1)
	offset := s.current.offset
	i, found := findView(s.views, offset)
	last := len(s.views) - 1
	switch {
	case found:
		if i == 0 || i == last || s.views[i].Frame == previous.Frame && previous.pixels != nil {
			s.views[i] = s.current
		}
	case i > last && last > 0 && offset-s.views[last-1].offset <= spacing:
		s.views[last] = s.current
	case i == 0 && last > 0 && s.views[1].offset-offset <= spacing:
		s.views[0] = s.current
	case i == 0 || i > last || min(offset-s.views[i-1].offset, s.views[i].offset-offset) > spacing/2:
		s.views = slices.Insert(s.views, i, s.current)
	}
	s.packAround(i)
	if move.Shift != 0 {
		i, _ = findView(s.views, previous.offset)
		s.packAround(i)
	}
}

func (s *Stitcher) advance(f *Frame, move Move) {
	if move.Shift == 0 && f.animated == nil {
		f.animated = s.current.animated
	}
	if move.Shift != 0 {
		s.direction = move.Shift / abs(move.Shift)
	}
	if move.Shift != 0 && (move.Kind == Proved || move.Kind == Approximate) {
		s.obstacles = s.obstacles.learned(s.current.Frame, f, move)
	}
	s.rows = s.rows.union(move.rows)
	s.approximate = s.approximate || move.Kind == Approximate
	s.current = view{Frame: f, offset: s.current.offset + move.Shift, age: s.current.age + 1}
}

// packAround packs the views next to an index, but for those that a newer frame may still replace.
func (s *Stitcher) packAround(index int) {
	for i := max(index-1, 1); i <= min(index+1, len(s.views)-2); i++ {
		if s.views[i].Frame != s.current.Frame {
			s.store.pack(s.views[i], s.views[max(i-2, 0):min(i+3, len(s.views))])
		}
	}
}

// ScrollingLength returns how much of a frame is known to scroll, along the direction of scrolling.
func (s *Stitcher) ScrollingLength() int {
	return max(s.rows.length(), s.current.height/3)
}

// Length returns the length of the picture so far.
func (s *Stitcher) Length() int {
	return s.views[len(s.views)-1-s.unseenSteps()].offset - s.views[0].offset + s.current.height
}

// Size returns the size of the picture so far, if it is cut at a length.
func (s *Stitcher) Size(limit int) image.Point {
	return s.reader.turned(image.Pt(s.current.width, min(s.Length(), limit)))
}

// Bytes returns about how much memory the frames take.
func (s *Stitcher) Bytes() int {
	const perCell = 8 + 4
	return s.store.cells*cellBytes + len(s.views)*len(s.current.hashes)*perCell
}

// Exact reports whether no seam so far is known to be inexact. Finish has the last word.
func (s *Stitcher) Exact() bool {
	return !s.guessed && !s.approximate
}
