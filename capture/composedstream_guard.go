package capture

import (
	"image"
	"maps"
	"slices"
	"time"

	"snapfall/capture/internal/live"
)

// The screen lags behind the list of windows. A compositor goes on drawing a window that has closed or moved, and a
// window that has not been painted yet holds what the screen showed in its place. So a stream cannot take the screen
// as it is wherever a protected window has lately been. It composes that part from the windows' own pixels, and where
// not even those can be trusted, it holds the pixels of the frame before.
const (
	// paintTime is how long a program is given to paint a window that has opened or changed its size.
	paintTime = 500 * time.Millisecond
	// settleTime is how long the screen is distrusted after a move. While it goes on changing there, as in a fade,
	// that lasts until it has been still for quietTime, but no longer than maxSettleTime.
	settleTime    = time.Second
	quietTime     = 400 * time.Millisecond
	maxSettleTime = 5 * time.Second
	// maxHoldTime ends the hold on pixels that are still those of a protected window. Another may look the same.
	maxHoldTime = 10 * time.Second
)

// hold is a part of the desktop where a stream repeats the frame before.
type hold struct {
	region       Region
	since, until time.Time
}

// guard follows the protected windows through the surveys of a stream.
type guard struct {
	classes []string
	// survey is the latest, and stack its windows.
	survey live.Survey
	stack  layerStack
	// protected holds the protected windows by their outer IDs.
	protected map[WindowID]Window
	// visible is where they show.
	visible Region

	// suspect is where the screen may show a protected window that is not there, since movedAt.
	suspect                 Region
	movedAt, suspectedUntil time.Time
	// animating is set if a protected window has itself moved, so that a compositor may be drawing it anywhere.
	animating bool
	holds     []hold
}

// update takes in a survey, and returns its moves together with those that the lists tell of.
func (g *guard) update(survey live.Survey, now time.Time) live.Moves {
	before := *g
	g.survey = survey
	if !survey.Changed {
		return nil
	}
	g.classify()
	if before.protected == nil {
		return nil
	}
	moves := live.Moves{}
	maps.Copy(moves, survey.Moves)
	moves.AddDifferences(before.survey.Windows, survey.Windows, now)
	if len(g.classes) == 0 {
		return moves
	}
	var trail Region
	for id, move := range moves {
		if g.mayBeProtected(id, &before) {
			trail = append(trail, move.Path)
			g.suspectTrail(Region{move.Path}, move.At)
		}
	}
	exposed := slices.Concat(trail, before.exposedBy(moves), g.exposedBy(moves))
	lately := live.Merge(slices.Concat(exposed, g.suspect))
	exposed = live.Merge(exposed)
	// Without a compositor, an uncovered part is unpainted too, unless its window has kept its pixels.
	uncoversRemains := !survey.Blended && !before.keeps()
	for _, move := range moves {
		g.addSuspect(exposed.Within(move.Path), move.At)
		if move.Unpainted || uncoversRemains {
			g.hold(lately.Within(move.Path), move.At, paintTime)
		}
	}
	return moves
}

// classify finds the protected windows. One stays protected when its owner closes,
// and so does its frame, which outlives it for a moment.
func (g *guard) classify() {
	windows := g.survey.Windows
	protected := map[WindowID]Window{}
	g.stack = nil
	for _, w := range windows {
		old, was := g.protected[w.Outer]
		stays := was && (w.ID == old.ID || w.ID == w.Outer)
		switch {
		case stays || windows.Protects(w, g.classes):
			protected[w.Outer] = w
			if live.IsDrawn(w) {
				g.stack = append(g.stack, protectedLayer(w))
			}
		case w.Visible():
			g.stack = append(g.stack, layerOf(w, g.survey.Blended))
		}
	}
	g.protected = protected
	g.visible = g.stack.protectedVisible(g.stack.protectedBounds())
}

func (g *guard) protects(w Window) bool {
	_, protected := g.protected[w.Outer]
	return protected
}

// mayBeProtected reports whether a window that has moved is protected, or was gone before its class could be read.
func (g *guard) mayBeProtected(id WindowID, before *guard) bool {
	old, wasListed := before.survey.Windows.ByID(id)
	w, listed := g.survey.Windows.ByID(id)
	switch {
	case wasListed && before.protects(old), listed && g.protects(w):
		return true
	case wasListed:
		return false
	default:
		isName := func(class string) bool { return class != "" }
		return !listed || !slices.ContainsFunc(g.survey.Windows.Family(w), isName)
	}
}

// exposedBy returns where protected windows may have shown while the windows of moves were on their way.
func (g *guard) exposedBy(moves live.Moves) Region {
	still := slices.DeleteFunc(slices.Clone(g.stack), func(l layer) bool {
		_, moved := moves[l.Window.Outer]
		return moved && !l.protected
	})
	if g.survey.SeeThrough {
		return still.protectedAll(still.protectedBounds())
	}
	return still.protectedVisible(still.protectedBounds())
}

func (s layerStack) protectedBounds() (bounds image.Rectangle) {
	for _, l := range s {
		if l.protected {
			bounds = bounds.Union(l.Region.Bounds())
		}
	}
	return bounds
}

// keeps reports whether the other windows must keep their covered pixels,
// so that no protected window leaves remains on them.
func (g *guard) keeps() bool { return len(g.protected) > 0 && !g.survey.Blended && g.survey.Covered }

func (g *guard) kept() Windows {
	if !g.keeps() {
		return nil
	}
	var kept Windows
	for _, l := range g.stack {
		if !l.protected {
			kept = append(kept, l.Window)
		}
	}
	return kept
}

func (g *guard) suspectTrail(trail Region, at time.Time) {
	g.addSuspect(trail, at)
	g.animating = g.animating || len(trail) > 0 && g.survey.Blended
}

func (g *guard) addSuspect(region Region, at time.Time) {
	if len(region) == 0 {
		return
	}
	g.suspect = live.Merge(slices.Concat(g.suspect, region))
	if at.After(g.movedAt) {
		g.movedAt = at
	}
	g.suspectAtLeastUntil(at.Add(settleTime))
}

func (g *guard) suspectAtLeastUntil(until time.Time) {
	until = earlier(until, g.movedAt.Add(maxSettleTime))
	if until.After(g.suspectedUntil) {
		g.suspectedUntil = until
	}
}

func (g *guard) hold(region Region, since time.Time, length time.Duration) {
	if len(region) > 0 {
		g.holds = append(g.holds, hold{region: region, since: since, until: since.Add(length)})
	}
}

// expire ends what is due. remains returns the parts of a region that still show what a protected window did.
func (g *guard) expire(now time.Time, remains func(Region) Region) {
	if len(g.suspect) > 0 && !now.Before(g.suspectedUntil) {
		g.hold(g.suspect, g.movedAt, 0)
		g.suspect = nil
		g.animating = false
	}
	for i := range g.holds {
		h := &g.holds[i]
		switch {
		case now.Before(h.until):
		case now.Sub(h.since) < maxHoldTime:
			h.region = remains(h.region)
			h.until = now.Add(paintTime)
		default:
			h.region = nil
		}
	}
	g.holds = slices.DeleteFunc(g.holds, func(h hold) bool { return len(h.region) == 0 })
}

// held returns where the frame before must be repeated.
func (g *guard) held() Region {
	var all []image.Rectangle
	for _, h := range g.holds {
		all = append(all, h.region...)
	}
	return live.Merge(all)
}

// due returns when expire has something to do, or zero.
func (g *guard) due() (due time.Time) {
	if len(g.suspect) > 0 {
		due = g.suspectedUntil
	}
	for _, h := range g.holds {
		due = earlier(due, h.until)
	}
	return due
}
