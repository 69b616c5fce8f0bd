package actionui

import (
	"image"
	"sync/atomic"
	"time"

	"snapfall/animation"
	"snapfall/app/feature"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/internal/desktop/dnd"
	"snapfall/widgets"
)

// Drag carries the picture's file to wherever the pointer's button is let go.
// A screenshot cancels it, since the dragged thumbnail would be in that.
func (r *Runner) Drag(card *widgets.Card) {
	if !r.env.Lacks.Supports(feature.DragOut) {
		return
	}
	manager := r.env.Manager
	path := r.view.Picture().Path
	if manager.Host.Surfaces() != nil {
		r.run(func() (actions.Result, error) {
			dropped, err := manager.DragFromSurface(path, card)
			return actions.Result{HandedOn: dropped}, err
		})
		return
	}
	session := manager.Begin(ui.DragSlot)
	var pointer atomic.Pointer[image.Point]
	r.run(func() (actions.Result, error) {
		defer session.End()
		ctx, cancel := session.Context(manager.Running())
		defer cancel()
		dropped, err := dnd.Drag(ctx, path, func(at image.Point) { pointer.Store(&at) }, session.End)
		return actions.Result{HandedOn: dropped}, err
	})

	ghost := widgets.NewGhost(card)
	overlay := manager.Host.Overlay(ui.DragRole, card.Translucent)
	shown := false
	session.Play(func(time.Time) bool {
		at := pointer.Load()
		switch {
		case at == nil:
		case shown:
			overlay.MoveTo(ghost.Window.Min.Add(*at))
		default:
			shown = true
			for i := range ghost.Covered {
				ghost.Covered[i] = ghost.Covered[i].Add(*at)
			}
			session.Show(overlay, ghost.Content, ghost.Window.Add(*at))
			overlay.Draw(ghost.Covered, nil)
		}
		return true
	})
}

// DragCard returns the card that follows the pointer while a picture is dragged out of a window.
func DragCard(picture *image.RGBA, scale float64, look widgets.Look) *widgets.Card {
	// The card is never shown in a corner, so any large area will do.
	area := image.Rect(0, 0, 1<<14, 1<<14)
	return widgets.NewCard(picture, animation.Place(picture.Rect.Size(), area, animation.TopLeft, scale), look)
}
