package preview

import (
	"image"

	"snapfall/app/internal/ui"
	"snapfall/widgets"
)

// pane shows a board in an overlay that is no larger, since some Wayland
// compositors give a window the clicks on its clear parts too. It belongs to the main thread.
type pane struct {
	host    ui.Host
	session *ui.OverlaySession
	role    ui.Role
	// card is the preview that the pane lies beside.
	card *widgets.Card
	// board is what should show, or nil, and shown what does.
	board *widgets.Board
	shown *widgets.Board
	drawn paneState
}

// paneState is how a board shows in one frame.
type paneState struct {
	// part is as much of the board as has grown.
	part    image.Rectangle
	offset  int
	opacity float64
	leaving bool
}

// bounds returns where the board lies when it does not move, or nothing.
func (p *pane) bounds() image.Rectangle {
	if p.board == nil {
		return image.Rectangle{}
	}
	return p.board.Bounds()
}

// draw must be called from a frame of the session. It draws only if something has changed.
func (p *pane) draw(state paneState, pointer image.Point) {
	if p.board == nil && p.shown == nil {
		return
	}
	overlay := p.host.Overlay(p.role, p.card.Translucent)
	if p.board != p.shown {
		p.session.Hide(overlay)
		p.shown = p.board
		p.drawn = paneState{}
		if p.board == nil {
			return
		}
		p.session.Show(overlay, p.board, p.board.Window())
	}
	hoverChanged := p.board.Follow(pointer)
	if !hoverChanged && state == p.drawn {
		return
	}
	p.drawn = state
	shift := image.Pt(state.offset, 0)
	var input []image.Rectangle
	if !state.leaving {
		input = append(input, p.bounds().Add(shift))
	}
	covered := p.board.Draw(state.part, state.opacity)
	for i := range covered {
		covered[i] = covered[i].Add(shift).Intersect(p.card.Area)
	}
	overlay.MoveTo(p.board.Window().Min.Add(shift))
	overlay.Draw(covered, input)
}
