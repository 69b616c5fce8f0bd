package stage

import (
	"context"
	"image"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/assets"
	"snapfall/widgets"
)

// Recents is what the Recents window shows and does. Its methods may block, and are never called on the main thread.
type Recents interface {
	List() (on bool, cards []widgets.Recent)
	// Picture may return it at half size, if that still fills box.
	Picture(id widgets.RecentID, box image.Point) (*image.RGBA, error)
	Switch(id widgets.RecentID)
	Save(card widgets.Recent)
	Remove(ids ...widgets.RecentID)
	TurnOn()
}

// recentsWindow is an ordinary window, which is hidden and not closed. It belongs to the main thread.
type recentsWindow struct {
	window fyne.Window
	view   *widgets.Recents
	// stop ends the goroutine that feeds it, and is nil while it is hidden.
	stop context.CancelFunc
	// changed asks that goroutine to look at once.
	changed chan struct{}
}

// ShowRecents opens the Recents window, or brings it to the front.
func (s *Stage) ShowRecents(source Recents, explanation string) error {
	on, cards := source.List()
	return s.loop.do(func() {
		if s.recents == nil {
			s.recents = s.newRecents(source, explanation)
		}
		r := s.recents
		if r.stop == nil {
			var ctx context.Context
			ctx, r.stop = context.WithCancel(s.running)
			r.view.Reset(on, cards)
			s.loop.everyFrame(func(time.Time) bool { return ctx.Err() == nil }) // keeps the loop awake
			scale := s.window(cover, s.look().Translucent).scale()
			s.helpers.Go(func() { s.feed(ctx, r, source, scale) })
		}
		r.window.Show()
		r.window.RequestFocus()
		r.window.Canvas().Focus(r.view.FirstFocus())
	})
}

func (s *Stage) newRecents(source Recents, explanation string) *recentsWindow {
	r := &recentsWindow{window: s.loop.app.NewWindow("Recent windows"), changed: make(chan struct{}, 1)}
	hide := func() {
		if r.stop != nil {
			r.stop()
			r.stop = nil
			r.view.Reset(true, nil) // frees the pictures
			r.window.Hide()
		}
	}
	act := func(do func()) {
		s.helpers.Go(func() {
			do()
			select {
			case r.changed <- struct{}{}:
			default:
			}
		})
	}
	r.view = widgets.NewRecents(explanation, widgets.RecentsActions{
		Switch: func(card widgets.Recent) { hide(); act(func() { source.Switch(card.ID) }) },
		Save:   func(card widgets.Recent) { act(func() { source.Save(card) }) },
		Remove: func(ids ...widgets.RecentID) { act(func() { source.Remove(ids...) }) },
		TurnOn: func() { act(source.TurnOn) },
		Close:  hide,
		// Later, or the click or the space that caused it would undo it or be typed there.
		Focus: func(part fyne.Focusable) { fyne.Do(func() { r.window.Canvas().Focus(part) }) },
	})
	r.window.SetIcon(fyne.NewStaticResource("icon.svg", []byte(assets.IconSVG)))
	r.window.SetPadded(false)
	r.window.SetContent(r.view)
	r.window.SetCloseIntercept(hide)
	r.window.Canvas().SetOnTypedKey(r.view.TypedKey)
	r.window.Resize(widgets.RecentsSize())
	r.window.CenterOnScreen()
	return r
}

// feed keeps the window up to date, and loads its pictures one by one.
func (s *Stage) feed(ctx context.Context, r *recentsWindow, source Recents, scale float64) {
	show := func(change func()) {
		_ = s.loop.do(func() { // fails only while quitting
			if ctx.Err() == nil {
				change()
			}
		})
	}
	var loaded []widgets.Recent
	for {
		on, cards := source.List()
		show(func() { r.view.Update(on, cards) })
		for _, card := range cards {
			if ctx.Err() != nil || slices.ContainsFunc(loaded, card.SamePicture) {
				continue
			}
			if picture, err := source.Picture(card.ID, widgets.ThumbnailBox(scale)); err == nil {
				thumbnail := widgets.Thumbnail(picture, scale)
				show(func() { r.view.SetPicture(card.ID, thumbnail) })
			}
		}
		loaded = cards
		select {
		case <-ctx.Done():
			return
		case <-r.changed:
		case <-time.After(time.Second):
		}
	}
}
