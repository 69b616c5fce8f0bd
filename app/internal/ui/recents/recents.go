// Package recents is the window that shows the window snapshots.
package recents

import (
	"image"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/thumbnails"
	"snapfall/widgets"
)

// Source is what the window shows and does. Its methods may block, and are never called on the main thread.
type Source interface {
	List() (on bool, cards []widgets.Recent)
	// Picture may return it at half size, if that still fills box.
	Picture(card widgets.Recent, box image.Point) (*image.RGBA, error)
	Switch(id widgets.RecentID)
	Save(card widgets.Recent)
	Remove(ids ...widgets.RecentID)
	TurnOn()
}

type controller struct {
	window  *ui.Window
	view    *widgets.Recents
	source  Source
	changed chan struct{}
}

// Show opens the window, or brings it to the front. The explanation shows while snapshots are off.
func Show(manager *ui.Manager, source Source, explanation string) error {
	on, cards := source.List()
	return manager.OpenOrRaise("recents", lang.L("Recent windows"), func(window *ui.Window) {
		c := &controller{window: window, source: source, changed: make(chan struct{}, 1)}
		loader := &thumbnails.Loader[widgets.Recent]{Window: window, Scale: manager.Host.Scale(), Load: source.Picture}
		c.view = widgets.NewRecents(window.Root, explanation, widgets.RecentsActions{
			Switch: c.switchTo,
			Save:   func(card widgets.Recent) { c.run(func() { source.Save(card) }) },
			Remove: func(ids ...widgets.RecentID) { c.run(func() { source.Remove(ids...) }) },
			TurnOn: func() { c.run(source.TurnOn) },
			Close:  window.Close,
			Want:   loader.Want,
		})
		loader.Show = c.view.SetPicture
		window.OnClosed = func() { c.view.SetItems(nil) }
		c.view.Update(on, cards)
		window.Show(widgets.ShelfSize())
		c.view.FocusFirst()
		window.Go(c.poll)
	})
}

func (c *controller) switchTo(card widgets.Recent) {
	c.window.Close()
	c.run(func() { c.source.Switch(card.ID) })
}

// run does a job off the main thread, and then has the list read again.
func (c *controller) run(job func()) {
	c.window.Go(func() {
		job()
		select {
		case c.changed <- struct{}{}:
		default:
		}
	})
}

// poll keeps the list up to date until the window closes.
func (c *controller) poll() {
	for {
		select {
		case <-c.window.Context().Done():
			return
		case <-c.changed:
		case <-time.After(time.Second):
		}
		on, cards := c.source.List()
		c.window.Do(func() { c.view.Update(on, cards) })
	}
}
