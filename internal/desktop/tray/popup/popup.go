// Package popup is the logic of a pop-up menu, without its window: its position, and what the pointer and keys select.
package popup

import (
	"image"
	"slices"
)

// Action is what the user has done.
type Action int

// The actions of the pointer, then those of the keys.
const (
	Move Action = iota
	Click
	Next
	Previous
	First
	Last
	Confirm
	Cancel
)

// Event is one piece of input.
type Event struct {
	Action Action
	// At is the pointer's place on the desktop, for Move and Click.
	At image.Point
}

// None is the index of no row.
const None = -1

// Menu is the state of an open menu.
type Menu struct {
	// Selected is the index of the highlighted row, or None. Once Closed is set, it is the user's choice.
	Selected int
	Closed   bool

	bounds image.Rectangle
	rows   []image.Rectangle
}

// New returns a menu with nothing selected. A row that cannot be chosen, such as a separator, is an empty rectangle.
func New(bounds image.Rectangle, rows []image.Rectangle) *Menu {
	return &Menu{Selected: None, bounds: bounds, rows: rows}
}

// Handle applies an event. A closed menu ignores it.
func (m *Menu) Handle(e Event) {
	if m.Closed {
		return
	}
	switch e.Action {
	case Move:
		m.Selected = slices.IndexFunc(m.rows, e.At.In)
	case Click:
		m.Selected = slices.IndexFunc(m.rows, e.At.In)
		m.Closed = m.Selected != None || !e.At.In(m.bounds)
	case Next:
		m.Selected = m.neighbour(m.Selected, 1)
	case Previous:
		m.Selected = m.neighbour(max(m.Selected, 0), -1)
	case First:
		m.Selected = m.neighbour(None, 1)
	case Last:
		m.Selected = m.neighbour(0, -1)
	case Confirm:
		m.Closed = m.Selected != None
	case Cancel:
		m.Selected = None
		m.Closed = true
	}
}

// neighbour returns the nearest row in a direction that can be chosen. It wraps around at the ends.
func (m *Menu) neighbour(index, step int) int {
	for range m.rows {
		index = (index + step + len(m.rows)) % len(m.rows)
		if !m.rows[index].Empty() {
			return index
		}
	}
	return None
}
