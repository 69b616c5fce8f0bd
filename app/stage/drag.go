package stage

import (
	"context"
	"image"
	"sync/atomic"
	"time"

	"snapfall/app/feature"
	"snapfall/internal/desktop/dnd"
	"snapfall/widgets"
)

// drag carries a picture's file to wherever the pointer's button is let go. A
// shot cancels it, since its ghost would be in the picture.
func (d deeds) drag(p Picture, card *widgets.Card) {
	s := d.stage
	if !s.Lacks.Supports(feature.DragOut) {
		return
	}
	show := s.begin(&s.drag)
	var pointer atomic.Pointer[image.Point]
	d.run(func() (func(), error) {
		defer show.end()
		ctx, cancel := context.WithCancel(s.running)
		defer cancel()
		s.helpers.Go(func() {
			<-show.done
			cancel()
		})
		dropped, err := dnd.Drag(ctx, p.Path, func(at image.Point) { pointer.Store(&at) }, show.end)
		if dropped {
			return d.venue.handedOn, err
		}
		return nil, err
	})

	picture := widgets.NewGhost(card)
	w := s.window(ghost, card.Translucent)
	entered := false
	show.play(s.loop, func(time.Time) bool {
		if at := pointer.Load(); at != nil && entered {
			w.moveTo(picture.Window.Min.Add(*at))
		} else if at != nil {
			entered = true
			for i := range picture.Covered {
				picture.Covered[i] = picture.Covered[i].Add(*at)
			}
			show.enter(w, picture.Content, picture.Window.Add(*at))
			w.draw(picture.Covered, nil)
		}
		return true
	})
}
