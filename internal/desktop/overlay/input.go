package overlay

import (
	"image"

	"snapfall/internal/selection"
)

// buttons says which of the pointer's buttons are down.
type buttons struct{ primary, secondary bool }

// pointerAction works out the action from the change in the buttons, so it suits both events and polling.
func pointerAction(before, now buttons) selection.Action {
	switch {
	case before.secondary && !now.secondary: // on release, so that the window below gets no part of the click
		return selection.Cancel
	case !before.primary && now.primary:
		return selection.Press
	case before.primary && !now.primary:
		return selection.Release
	}
	return selection.Move
}

// key is a key that the selector distinguishes.
type key int

const (
	keyOther key = iota
	keyShift
	keySpace
	keyEscape
	keyEnter
	keyLeft
	keyUp
	keyRight
	keyDown
)

// event returns what a key going down or up means, if anything. The caller adds the position and the modifiers.
func (k key) event(down bool) (selection.Event, bool) {
	out := selection.Event{Action: selection.Move}
	switch {
	case k == keyShift:
	case k == keySpace && down:
		out.Action = selection.SpaceDown
	case k == keySpace:
		out.Action = selection.SpaceUp
	case !down:
		return out, false
	case k == keyEscape:
		out.Action = selection.Cancel
	case k == keyEnter:
		out.Action = selection.Confirm
	case k >= keyLeft:
		out.Action = selection.Nudge
		out.Direction = k.direction()
	}
	return out, true
}

// direction returns the step of an arrow key.
func (k key) direction() image.Point {
	switch k {
	case keyLeft:
		return image.Pt(-1, 0)
	case keyUp:
		return image.Pt(0, -1)
	case keyRight:
		return image.Pt(1, 0)
	case keyDown:
		return image.Pt(0, 1)
	default:
		return image.Point{}
	}
}
