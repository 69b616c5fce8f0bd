package overlay

import "snapfall/internal/selection"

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

// Cursor is the shape of the pointer in the selector.
type Cursor int

// The cursors. The last four resize along an axis or a diagonal.
const (
	Crosshair Cursor = iota
	Arrow
	IBeam
	Mover
	LeftRight
	UpDown
	FallingDiagonal
	RisingDiagonal
)
