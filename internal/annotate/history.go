package annotate

import (
	"image"
	"slices"
)

const (
	maxUndoSteps = 500
	// maxHistoryBytes bounds the pixels that are kept for undo. Each rotation, resize or cut adds a whole picture.
	maxHistoryBytes = 1 << 30
)

// undoGroup names a kind of change. Changes of one kind in a row are undone as one.
type undoGroup int

const (
	ungrouped undoGroup = iota
	nudgeGroup
	backdropGroup
)

// history holds the states that undo and redo return to.
type history struct {
	states []document
	// current is an index into states.
	current int
	// group is the kind of the latest change.
	group undoGroup
}

// record makes d the current state, unless it is already, and drops what could be redone.
func (h *history) record(d document, group undoGroup) {
	if d.equal(h.states[h.current]) {
		return
	}
	if group == ungrouped || group != h.group {
		h.current++
	}
	h.states = append(slices.Delete(h.states, h.current, len(h.states)), d)
	h.group = group
	if h.current > maxUndoSteps {
		h.states = slices.Delete(h.states, 0, 1)
		h.current = maxUndoSteps
	}
}

// limitPixels drops the oldest states until the pictures of the rest fit in some bytes. It leaves one step to undo.
func (h *history) limitPixels(limit int) {
	// Pictures that share their pixels have the same last byte.
	counted := map[*byte]bool{}
	total := 0
	count := func(picture *image.NRGBA) {
		pixels := picture.Pix[:cap(picture.Pix)]
		if last := &pixels[len(pixels)-1]; !counted[last] {
			counted[last] = true
			total += len(pixels)
		}
	}
	for i := h.current; i >= 0; i-- {
		count(h.states[i].picture)
		for _, m := range h.states[i].layer(pictureLayer) {
			count(m.picture)
		}
		if total > limit && i < h.current-1 {
			h.states = slices.Delete(h.states, 0, i+1)
			h.current -= i + 1
			return
		}
	}
}

// endGroup makes the next change a step of its own.
func (h *history) endGroup() { h.group = ungrouped }

// moveBy goes forward by some steps, or back if they are negative, as far as there are any.
func (h *history) moveBy(steps int) document {
	h.current = clamp(h.current+steps, 0, len(h.states)-1)
	h.endGroup()
	return h.states[h.current]
}

func (h *history) canUndo() bool { return h.current > 0 }

func (h *history) canRedo() bool { return h.current < len(h.states)-1 }
