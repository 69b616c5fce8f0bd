package stage

import (
	"image"
	"time"

	"snapfall/widgets"
)

// Notice shows a message on a display, in place of the one before, until it is clicked or its time is up.
func (s *Stage) Notice(message widgets.Message, display image.Rectangle, stay time.Duration) {
	if s.absent != nil {
		return
	}
	show := s.begin(&s.notice)
	area := s.desk.FreeArea(display)
	s.helpers.Go(func() {
		s.followTheme()
		if s.loop.do(func() { s.playNotice(show, message, area, stay) }) != nil {
			show.end()
		}
	})
}

func (s *Stage) playNotice(show *act, content widgets.Message, area image.Rectangle, stay time.Duration) {
	look := s.look()
	w := s.window(notice, look.Translucent)
	message := widgets.NewNotice(content, area, w.scale(), look)
	var until time.Time
	message.OnTap = func(image.Rectangle, func()) { show.end() }
	show.play(s.loop, func(now time.Time) bool {
		if until.IsZero() {
			until = now.Add(stay)
			show.enter(w, message, message.Window())
			covered := message.Draw(message.Bounds(), 1)
			w.draw(covered, covered)
		}
		if now.Before(until) {
			return true
		}
		// Someone who is still reading keeps the pointer on it.
		pointer, err := s.desk.Pointer()
		return err == nil && pointer.In(message.Window())
	})
}
