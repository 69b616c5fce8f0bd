// Package selection is the logic of the region selector, without its window: pointer and key events go in, and a
// rectangle in device pixels comes out.
package selection

import (
	"image"

	"snapfall/internal/picture"
	"snapfall/internal/windowlist"
)

// Action is what the user did.
type Action int

// The actions that the selector understands.
const (
	Move Action = iota
	Press
	Release
	Cancel
	Confirm
	SpaceDown
	SpaceUp
	Nudge
)

// Event is one action, with the state of the pointer and the modifiers.
type Event struct {
	Action      Action
	At          image.Point
	Shift, Ctrl bool
	// Direction is a unit step, for Nudge.
	Direction image.Point
}

// Outcome says whether the selection has ended, and how.
type Outcome int

// A selection is open until it is taken or cancelled.
const (
	Open Outcome = iota
	Taken
	Cancelled
)

// State is all that is needed to draw the selector.
type State struct {
	Pointer image.Point
	Region  image.Rectangle
	// Handles is set while the region is kept open for adjusting.
	Handles bool
	// Window is the one under the pointer, while nothing else is selected. A click takes it.
	Window  windowlist.WindowID
	Outcome Outcome
}

type gesture int

const (
	idle gesture = iota
	drawing
	adjusting
)

// clickSlop is how far the pointer may slip during a click before it is a drag.
const clickSlop = 2

// shiftNudge is how many pixels an arrow key moves the region while Shift is held.
const shiftNudge = 10

// Selection is the state of one use of the selector.
type Selection struct {
	State
	displays picture.Displays
	windows  windowlist.Windows
	desktop  image.Rectangle
	reach    int

	gesture gesture
	anchor  image.Point
	dragged bool
	// clicked is set if the latest release ended a click, other than one that dismissed a region.
	clicked bool
	// replacing is set if the latest press dismissed a region that had handles.
	replacing  bool
	spaceHeld  bool
	handleDrag handleDrag
}

// New starts a selection. A handle can be grabbed from up to reach pixels away.
func New(displays picture.Displays, windows windowlist.Windows, pointer image.Point, reach int) *Selection {
	s := &Selection{displays: displays, windows: windows, desktop: displays.Bounds(), reach: reach}
	s.Handle(Event{At: pointer})
	return s
}

// Handle applies an event. Events after the end are ignored.
func (s *Selection) Handle(e Event) {
	if s.Outcome != Open {
		return
	}
	s.movePointer(e)
	switch e.Action {
	case Press:
		s.press()
	case Release:
		s.release(e.Ctrl)
	case Cancel:
		s.Outcome = Cancelled
	case Confirm:
		if s.Region.Empty() {
			s.Region = s.displays.At(s.Pointer).Bounds
		}
		s.Outcome = Taken
	case SpaceDown, SpaceUp:
		s.spaceHeld = e.Action == SpaceDown
	case Nudge:
		s.nudge(e)
	case Move:
	}
	s.updateWindow(e.Action)
}

// updateWindow highlights the window under the pointer, and takes it after a click.
func (s *Selection) updateWindow(after Action) {
	w, found := s.windows.At(s.Pointer)
	s.Window = 0
	isDragging := s.gesture == drawing && s.dragged
	if !found || !s.Region.Empty() || isDragging {
		return
	}
	s.Window = w.ID
	if after == Release && s.clicked {
		s.Region = w.Bounds.Intersect(s.desktop)
		s.Outcome = Taken
	}
}

func (s *Selection) movePointer(e Event) {
	previous := s.Pointer
	s.Pointer.X = clamp(e.At.X, s.desktop.Min.X, s.desktop.Max.X-1)
	s.Pointer.Y = clamp(e.At.Y, s.desktop.Min.Y, s.desktop.Max.Y-1)
	switch s.gesture {
	case drawing:
		if s.spaceHeld && s.dragged {
			step := s.clampStep(s.Region, s.Pointer.Sub(previous))
			s.anchor = s.anchor.Add(step)
			s.Region = s.Region.Add(step)
			return
		}
		travel := s.Pointer.Sub(s.anchor)
		s.dragged = s.dragged || max(abs(travel.X), abs(travel.Y)) > clickSlop
		if s.dragged {
			s.Region = s.span(e.Shift)
		}
	case adjusting:
		s.Region = s.adjusted(s.Pointer.Sub(s.anchor))
	case idle:
	}
}

func (s *Selection) press() {
	s.anchor = s.Pointer
	if s.Handles && s.Pointer.In(s.Region.Inset(-s.reach)) {
		s.gesture = adjusting
		s.handleDrag = startHandleDrag(s.Region, s.Pointer, s.reach)
		return
	}
	s.replacing = s.Handles
	s.gesture = drawing
	s.dragged = false
	s.Handles = false
	s.Region = image.Rectangle{}
}

func (s *Selection) release(keepOpen bool) {
	s.clicked = s.gesture == drawing && !s.dragged && !s.replacing
	if s.gesture == drawing && !s.Region.Empty() {
		if keepOpen {
			s.Handles = true
		} else {
			s.Outcome = Taken
		}
	}
	s.gesture = idle
}

func (s *Selection) nudge(e Event) {
	if !s.Handles || s.gesture != idle {
		return
	}
	step := e.Direction
	if e.Shift {
		step = step.Mul(shiftNudge)
	}
	s.Region = s.Region.Add(s.clampStep(s.Region, step))
}

// span returns the region between the anchor and the pointer. It excludes the far row and column, except at the
// desktop's edge, whose pixels could otherwise never be selected.
func (s *Selection) span(square bool) image.Rectangle {
	from := s.extendToEdge(s.anchor)
	to := s.extendToEdge(s.Pointer)
	if square {
		d := to.Sub(from)
		roomX, signX := room(from.X, d.X, s.desktop.Min.X, s.desktop.Max.X)
		roomY, signY := room(from.Y, d.Y, s.desktop.Min.Y, s.desktop.Max.Y)
		to = from.Add(image.Pt(signX, signY).Mul(min(max(abs(d.X), abs(d.Y)), roomX, roomY)))
	}
	return image.Rectangle{Min: from, Max: to}.Canon()
}

func (s *Selection) extendToEdge(p image.Point) image.Point {
	if p.X == s.desktop.Max.X-1 {
		p.X++
	}
	if p.Y == s.desktop.Max.Y-1 {
		p.Y++
	}
	return p
}

// room returns how far one can go from a coordinate in the direction of travel, and that direction.
func room(from, travel, low, high int) (distance, sign int) {
	if travel < 0 {
		return from - low, -1
	}
	return high - from, 1
}

// clampStep shortens a step so that the region stays on the desktop.
func (s *Selection) clampStep(region image.Rectangle, step image.Point) image.Point {
	low := s.desktop.Min.Sub(region.Min)
	high := s.desktop.Max.Sub(region.Max)
	return image.Pt(clamp(step.X, low.X, high.X), clamp(step.Y, low.Y, high.Y))
}

func clamp(v, low, high int) int { return max(low, min(v, high)) }

func abs(v int) int { return max(v, -v) }
