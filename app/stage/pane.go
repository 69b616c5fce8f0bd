package stage

import (
	"image"

	"snapfall/widgets"
)

// pane shows a board in a window that is no larger, since some Wayland
// compositors give a window the clicks on its clear parts too. It belongs to the main thread.
type pane struct {
	stage       *Stage
	show        *act
	role        role
	translucent bool
	// area is the part of the desktop that it may lie on.
	area image.Rectangle
	// board is what should show, or nil, and shown what does.
	board, shown *widgets.Board
	drawn        pose
}

// pose is how a board shows in one frame.
type pose struct {
	// part is as much of it as has grown.
	part    image.Rectangle
	offset  int
	opacity float64
	leaving bool
}

// bounds returns where the board rests, or nothing.
func (p *pane) bounds() image.Rectangle {
	if p.board == nil {
		return image.Rectangle{}
	}
	return p.board.Bounds()
}

// play must be called from a frame of the act. It draws only if something has changed.
func (p *pane) play(now pose, pointer image.Point) {
	if p.board == nil && p.shown == nil {
		return
	}
	w := p.stage.window(p.role, p.translucent)
	if p.board != p.shown {
		p.show.exit(w)
		p.shown = p.board
		p.drawn = (pose{})
		if p.board == nil {
			return
		}
		p.show.enter(w, p.board, p.board.Window())
	}
	if !p.board.Follow(pointer) && now == p.drawn {
		return
	}
	p.drawn = now
	by := image.Pt(now.offset, 0)
	input := []image.Rectangle(nil)
	if !now.leaving {
		input = append(input, p.bounds().Add(by))
	}
	covered := p.board.Draw(now.part, now.opacity)
	for i := range covered {
		covered[i] = covered[i].Add(by).Intersect(p.area)
	}
	w.moveTo(p.board.Window().Min.Add(by))
	w.draw(covered, input)
}
