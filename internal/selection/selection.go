// Package selection is the logic of the region selector, without its window: pointer and key events go in, and a
// rectangle in device pixels comes out.
package selection

import (
	"image"

	"snapfall/internal/picture"
	"snapfall/internal/windowlist"
)

// Outcome says whether the selection has ended, and how.
type Outcome int

// A selection is open until it is taken or cancelled.
const (
	Open Outcome = iota
	Taken
	Cancelled
)

// Mode says what the pointer selects.
type Mode int

// The modes.
const (
	// RegionMode drags a region, or clicks a window.
	RegionMode Mode = iota
	WindowMode
	ScreenMode
	// PixelMode takes the one pixel under the pointer, which the arrow keys move.
	PixelMode
)

// State is all that is needed to draw the selector.
type State struct {
	Mode    Mode
	Pointer image.Point
	Region  image.Rectangle
	// Handles is set while the region is kept open for adjusting.
	Handles bool
	// Offer is what a click would take while nothing is selected. Window is set if that is a window.
	Offer   image.Rectangle
	Window  windowlist.WindowID
	Outcome Outcome
}

// Options describes the frozen desktop, and what may be selected on it.
type Options struct {
	Displays picture.Displays
	Windows  windowlist.Windows
	// Picture has the lines that edges snap to. It may be nil.
	Picture *image.NRGBA
	// Reach is how many pixels a press may miss a handle by.
	Reach int

	// KeepOpen keeps every region open for adjusting, as Ctrl does on release.
	KeepOpen bool
	// Ratio holds the width and the height in proportion, and Fixed holds them at a size. Either may be zero.
	Ratio, Fixed image.Point
}

type gesture int

const (
	idle gesture = iota
	drawing
	adjusting
)

// clickSlop is how far the pointer may slip during a click before it is a drag.
const clickSlop = 2

// Selection is the state of one use of the selector.
type Selection struct {
	State
	Options
	// Guarded keeps a click beside the region from dismissing it.
	Guarded bool

	desktop image.Rectangle
	// wasKept is set once a region has been kept open. Those that replace it are kept too.
	wasKept bool
	// pointed is where the pointer really is. In PixelMode, the arrow keys take State.Pointer away from there.
	pointed image.Point

	gesture gesture
	anchor  image.Point
	dragged bool
	// replacing is set if the latest press was beside a region that had handles.
	replacing  bool
	spaceHeld  bool
	handleDrag handleDrag
}

// New starts a selection.
func New(options Options, pointer image.Point) *Selection {
	s := &Selection{Options: options, desktop: options.Displays.Bounds()}
	s.Pointer = clampPoint(pointer, s.desktop)
	s.pointed = s.Pointer
	s.updateOffer()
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
		s.release(e)
	case Cancel:
		s.Outcome = Cancelled
	case Confirm:
		s.confirm()
	case SpaceDown, SpaceUp:
		s.spaceHeld = e.Action == SpaceDown
	case Nudge:
		s.nudge(e.Step)
	case Stretch:
		s.stretch(e.Step)
	case Move, Keystroke:
	}
	if s.Outcome == Open {
		s.updateOffer()
	}
}

// SetMode drops the region, and starts again in a mode.
func (s *Selection) SetMode(mode Mode) {
	s.State = State{Mode: mode, Pointer: s.Pointer}
	s.gesture = idle
	s.wasKept = false
	s.updateOffer()
}

// Keep selects the part of a region that lies on the desktop, and keeps it open. It reports whether there is one.
func (s *Selection) Keep(region image.Rectangle) bool {
	region = region.Intersect(s.desktop)
	if region.Empty() {
		return false
	}
	s.State = State{Pointer: s.Pointer, Region: region, Handles: true}
	s.gesture = idle
	s.wasKept = true
	return true
}

// Busy reports whether the pointer's button is down for the selection.
func (s *Selection) Busy() bool { return s.gesture != idle }

// Drawing reports whether a new region is being dragged out.
func (s *Selection) Drawing() bool { return s.gesture == drawing && s.dragged }

// updateOffer finds what a click would take.
func (s *Selection) updateOffer() {
	s.Offer = image.Rectangle{}
	s.Window = 0
	switch {
	case !s.Region.Empty() || s.Drawing():
	case s.Mode == PixelMode:
		s.Offer = image.Rectangle{Min: s.Pointer, Max: s.Pointer.Add(image.Pt(1, 1))}
	case s.Mode == ScreenMode:
		s.Offer = s.Displays.At(s.Pointer).Bounds
	case s.Mode == RegionMode && s.Fixed != image.Point{}:
		s.Offer = s.around(s.Pointer, s.Fixed)
	case s.Mode == RegionMode && s.Ratio != image.Point{}:
	default:
		if w, found := s.Windows.At(s.Pointer); found {
			s.Offer = w.Bounds.Intersect(s.desktop)
			s.Window = w.ID
		}
	}
}

// dragsOut reports whether a drag makes a new region.
func (s *Selection) dragsOut() bool { return s.Mode == RegionMode && s.Fixed == image.Point{} }

func (s *Selection) keepsOpen(e Event) bool {
	return s.Mode != PixelMode && (s.KeepOpen || s.wasKept || e.Ctrl)
}

func (s *Selection) movePointer(e Event) {
	previous := s.Pointer
	if at := clampPoint(e.At, s.desktop); at != s.pointed {
		s.pointed = at
		s.Pointer = at
	}
	switch {
	case s.gesture == adjusting:
		s.Region = s.adjusted(s.Pointer.Sub(s.anchor), !e.Alt)
	case s.gesture != drawing || !s.dragsOut():
	case s.spaceHeld && s.dragged:
		step := s.clampStep(s.Region, s.Pointer.Sub(previous))
		s.anchor = s.anchor.Add(step)
		s.Region = s.Region.Add(step)
	default:
		travel := s.Pointer.Sub(s.anchor)
		s.dragged = s.dragged || max(abs(travel.X), abs(travel.Y)) > clickSlop
		if s.dragged {
			s.Handles = false
			s.Region = s.span(e)
		}
	}
}

func (s *Selection) press() {
	s.anchor = s.Pointer
	if s.Handles && s.Pointer.In(s.Region.Inset(-s.Reach)) {
		s.startAdjusting()
		return
	}
	s.replacing = s.Handles
	s.gesture = drawing
	s.dragged = false
	if !s.Guarded {
		s.Handles = false
		s.Region = image.Rectangle{}
	}
}

func (s *Selection) release(e Event) {
	wasDrawing := s.gesture == drawing
	isClick := wasDrawing && !s.dragged
	if isClick && !s.replacing {
		s.updateOffer()
		s.Region = s.Offer
	}
	s.gesture = idle
	switch {
	case !wasDrawing || s.Region.Empty():
	case s.keepsOpen(e):
		s.Keep(s.Region)
	default:
		s.Outcome = Taken
	}
}

// confirm takes the region. Without one it takes what is on offer, or in a plain selector the display.
func (s *Selection) confirm() {
	switch {
	case !s.Region.Empty():
	case s.dragsOut():
		s.Window = 0
		s.Region = s.Displays.At(s.Pointer).Bounds
		if s.Ratio != (image.Point{}) {
			s.Region = largestWithin(s.Region, s.Ratio)
		}
	default:
		s.updateOffer()
		s.Region = s.Offer
	}
	if !s.Region.Empty() {
		s.Outcome = Taken
	}
}

func (s *Selection) nudge(step image.Point) {
	switch {
	case s.gesture != idle:
	case s.Handles:
		s.Region = s.Region.Add(s.clampStep(s.Region, step))
	case s.Mode == PixelMode:
		s.Pointer = clampPoint(s.Pointer.Add(step), s.desktop)
	}
}

// span returns the region between the anchor and the pointer. It excludes the far row and column, except at the
// desktop's edge, whose pixels could otherwise never be selected.
func (s *Selection) span(e Event) image.Rectangle {
	from := s.extendToEdge(s.anchor)
	to := s.extendToEdge(s.Pointer)
	switch {
	case s.Ratio != image.Point{}:
		return s.proportioned(from, to.Sub(from), s.Ratio)
	case e.Shift:
		return s.proportioned(from, to.Sub(from), image.Pt(1, 1))
	}
	region := image.Rectangle{Min: from, Max: to}.Canon()
	if s.keepsOpen(e) && !e.Alt {
		return snapped(s.Picture, region, edges{left: true, top: true, right: true, bottom: true})
	}
	return region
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

// clampStep shortens a step so that the region stays on the desktop.
func (s *Selection) clampStep(region image.Rectangle, step image.Point) image.Point {
	low := s.desktop.Min.Sub(region.Min)
	high := s.desktop.Max.Sub(region.Max)
	return image.Pt(clamp(step.X, low.X, high.X), clamp(step.Y, low.Y, high.Y))
}

func clampPoint(p image.Point, r image.Rectangle) image.Point {
	return image.Pt(clamp(p.X, r.Min.X, r.Max.X-1), clamp(p.Y, r.Min.Y, r.Max.Y-1))
}

func clamp(v, low, high int) int { return max(low, min(v, high)) }

func abs(v int) int { return max(v, -v) }
