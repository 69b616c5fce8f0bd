package stage

import (
	"image"
	"time"

	"snapfall/animation"
	"snapfall/widgets"
)

// Rehearse paints a drop-in out of sight, so that the first real one does not
// wait for windows, buffers and shaders to be made. It must come before any
// shot, which cuts it short. The channel is closed when it is over.
func (s *Stage) Rehearse(desktop image.Rectangle) <-chan struct{} {
	show := s.begin(&s.shot)
	s.helpers.Go(func() {
		if s.loop.do(func() { s.playRehearsal(show, s.zoom(desktop).CoarseArea(desktop)) }) != nil {
			show.end()
		}
	})
	return show.done
}

func (s *Stage) playRehearsal(show *act, desktop image.Rectangle) {
	look := s.look()
	s.window(preview, look.Translucent)
	s.window(bar, look.Translucent)
	widgets.WarmFonts()
	w := s.window(cover, look.Translucent)
	layout := animation.Place(desktop.Size(), desktop, animation.BottomLeft, w.scale())
	// Drivers make other shaders for a picture whose sides are powers of two.
	dropIn := widgets.NewDropIn(w.viewport(desktop), widgets.NewCard(image.NewRGBA(image.Rect(0, 0, 3, 3)), layout, look), desktop)
	frames := []animation.Frame{{Bounds: desktop, Flash: 0.5}, {Bounds: layout.Picture, Shrunk: 1, Flash: 0.5, Button: 1}}
	played := 0
	show.play(s.loop, func(time.Time) bool {
		if played == 0 {
			show.enter(w, dropIn.Content, desktop)
		} else if played == len(frames) {
			return false
		}
		dropIn.Draw(frames[played])
		w.repaint()
		played++
		return true
	})
}
