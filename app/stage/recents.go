package stage

import (
	"image"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/widgets"
)

// Recents is what the Recents window shows and does. Its methods may block, and are never called on the main thread.
type Recents interface {
	List() (on bool, cards []widgets.Recent)
	// Picture may return it at half size, if that still fills box.
	Picture(card widgets.Recent, box image.Point) (*image.RGBA, error)
	Switch(id widgets.RecentID)
	Save(card widgets.Recent)
	Remove(ids ...widgets.RecentID)
	TurnOn()
}

// ShowRecents opens the Recents window, or brings it to the front.
func (s *Stage) ShowRecents(source Recents, explanation string) error {
	on, cards := source.List()
	return s.loop.do(func() {
		if s.recents != nil {
			s.recents.raise()
			return
		}
		f := s.newFrame(lang.L("Recent windows"))
		changed := make(chan struct{}, 1)
		act := func(do func()) {
			s.helpers.Go(func() {
				do()
				select {
				case changed <- struct{}{}:
				default:
				}
			})
		}
		pictures := &thumbnails[widgets.Recent]{frame: f, scale: s.scale(), load: source.Picture}
		view := widgets.NewRecents(f.Frame, explanation, widgets.RecentsActions{
			Switch: func(card widgets.Recent) {
				f.close()
				act(func() { source.Switch(card.ID) })
			},
			Save:   func(card widgets.Recent) { act(func() { source.Save(card) }) },
			Remove: func(ids ...widgets.RecentID) { act(func() { source.Remove(ids...) }) },
			TurnOn: func() { act(source.TurnOn) },
			Close:  f.close, Want: pictures.want,
		})
		pictures.show = view.SetPicture
		s.recents = f
		f.onClosed = func() {
			view.SetItems(nil)
			s.recents = nil
		}
		view.Update(on, cards)
		f.show(widgets.ShelfSize())
		view.FocusFirst()
		s.helpers.Go(func() { followRecents(f, view, source, changed) })
	})
}

func followRecents(f *frame, view *widgets.Recents, source Recents, changed <-chan struct{}) {
	for {
		select {
		case <-f.open.Done():
			return
		case <-changed:
		case <-time.After(time.Second):
		}
		on, cards := source.List()
		f.do(func() { view.Update(on, cards) })
	}
}
