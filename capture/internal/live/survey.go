package live

import (
	"image"
	"slices"
	"time"

	"snapfall/internal/windowlist"
)

// Survey is the windows of a desktop, and what has happened to them since the survey before.
type Survey struct {
	Windows windowlist.Windows
	// Changed is unset if Windows is as before, and Moves is empty.
	Changed bool
	// Moves may name windows that are in neither list, since they came and went.
	Moves Moves
	// Gap is set if windows may have come and gone unnoticed, as they have before the first survey.
	Gap bool
	// Blended, SeeThrough and Covered are as in capture.Abilities.
	Blended, SeeThrough, Covered bool
	// OverlayExcluded is set if the system has kept our overlay out of the pixels that were last read.
	OverlayExcluded bool
}

// Move says that a window has opened, closed, or changed its place, size, shape or rank.
type Move struct {
	// Path holds every place where it has been.
	Path image.Rectangle
	// Unpainted is set if it has opened or changed its size. Until its program paints it,
	// it may hold what the screen showed in its place.
	Unpainted bool
	// At is when it last moved.
	At time.Time
}

// Moves holds the moves of windows by their outer IDs.
type Moves map[windowlist.WindowID]Move

// Add joins a move to the earlier ones of its window.
func (moves Moves) Add(id windowlist.WindowID, move Move) {
	earlier := moves[id]
	move.Path = move.Path.Union(earlier.Path)
	move.Unpainted = move.Unpainted || earlier.Unpainted
	moves[id] = move
}

// AddDifferences adds what two lists tell of moves. A move that is known keeps its time.
func (moves Moves) AddDifferences(before, after windowlist.Windows, now time.Time) {
	add := func(id windowlist.WindowID, path image.Rectangle, unpainted bool) {
		move := Move{Path: path, Unpainted: unpainted, At: now}
		if known, ok := moves[id]; ok {
			move.At = known.At
		}
		moves.Add(id, move)
	}
	before = drawn(before)
	after = drawn(after)
	for _, w := range before {
		if _, stays := after.ByID(w.Outer); !stays {
			add(w.Outer, w.Extent, false)
		}
	}
	highest := 0
	for _, w := range after {
		old, known := before.ByID(w.Outer)
		if !known {
			add(w.Outer, w.Extent, true)
			continue
		}
		sank := old.Z < highest
		highest = max(highest, old.Z)
		if sank || !looksAlike(old, w) {
			add(w.Outer, old.Extent.Union(w.Extent), old.Extent.Size() != w.Extent.Size())
		}
	}
}

// IsDrawn reports whether a window may be on the screen.
func IsDrawn(w windowlist.Window) bool { return w.Visible() || w.MayShow }

func drawn(windows windowlist.Windows) windowlist.Windows {
	return slices.DeleteFunc(slices.Clone(windows), func(w windowlist.Window) bool { return !IsDrawn(w) })
}

func looksAlike(a, b windowlist.Window) bool {
	sameLook := a.State == b.State && a.Alpha == b.Alpha && a.Opacity == b.Opacity
	return sameLook && a.ID == b.ID && a.Extent == b.Extent && slices.Equal(a.Shape, b.Shape)
}
