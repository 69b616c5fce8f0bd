package overlay

import (
	"image"

	"snapfall/internal/selection"
)

// buttons says which of the pointer's buttons are down.
type buttons struct{ primary, secondary bool }

// pointerAction works out the action from the change in the buttons, which serves events and polling alike.
func pointerAction(before, now buttons) selection.Action {
	switch {
	case before.secondary && !now.secondary: // on release, so that the window below gets no half of the click
		return selection.Cancel
	case !before.primary && now.primary:
		return selection.Press
	case before.primary && !now.primary:
		return selection.Release
	}
	return selection.Move
}

// key is a key as far as the selector cares.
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

// event returns what a key going down or up means, if anything. The caller adds the place and the modifiers.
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
		out.Direction = map[key]image.Point{keyLeft: {X: -1}, keyUp: {Y: -1}, keyRight: {X: 1}, keyDown: {Y: 1}}[k]
	}
	return out, true
}
