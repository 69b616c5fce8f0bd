package annotate

import "slices"

// undoGroup names changes that are undone together when they follow one another.
type undoGroup int

const (
	ungrouped undoGroup = iota
	nudgeGroup
	backdropGroup
)

// history holds the states that undo and redo return to.
type history struct {
	states    []document
	now       int
	undoGroup undoGroup
}

func (h *history) record(d document, s undoGroup) {
	const depth = 500
	if d.equal(h.states[h.now]) {
		return
	}
	if s == ungrouped || s != h.undoGroup {
		h.now++
	}
	h.states = append(slices.Delete(h.states, h.now, len(h.states)), d)
	h.undoGroup = s
	if h.now > depth {
		h.states = slices.Delete(h.states, 0, 1)
		h.now = depth
	}
}

// travel goes back or forth by some steps, as far as there are any.
func (h *history) travel(steps int) document {
	h.now = clamp(h.now+steps, 0, len(h.states)-1)
	h.undoGroup = ungrouped
	return h.states[h.now]
}
