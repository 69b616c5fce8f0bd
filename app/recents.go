package app

import (
	"context"
	"image"

	"fyne.io/fyne/v2/lang"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
	"snapfall/widgets"
)

// recents is what the Recents window shows and does.
type recents struct{ *resident }

func (r *resident) showRecents() error {
	r.snapshots.takeVisible(r.alive)
	return r.feedback.ShowRecents(recents{r}, lang.L(snapshot.Explanation))
}

// openWindows returns the windows that have a snapshot's ID, by that ID.
func (r recents) openWindows() map[widgets.RecentID]capture.WindowID {
	ctx, cancel := flow.WithTimeout(r.alive)
	defer cancel()
	windows, _ := r.screen.Windows(ctx) // then all show as closed
	open := map[widgets.RecentID]capture.WindowID{}
	for _, w := range windows {
		open[widgets.RecentID(w.Token)] = w.ID
	}
	return open
}

func (r recents) List() (on bool, cards []widgets.Recent) {
	open := r.openWindows()
	for _, info := range r.snapshots.store.List() {
		id := widgets.RecentID(info.ID)
		cards = append(cards, widgets.Recent{ID: id, Title: info.Title, App: info.Class, Taken: info.Taken, Open: open[id] != 0})
	}
	return r.snapshots.status().Enabled, cards
}

func (r recents) Picture(card widgets.Recent, box image.Point) (*image.RGBA, error) {
	id := card.ID
	frame, err := r.snapshots.store.Load(snapshot.ID(id), true)
	if err == nil && frame.Rect.Dx() < box.X && frame.Rect.Dy() < box.Y {
		frame, err = r.snapshots.store.Load(snapshot.ID(id), false)
	}
	if err != nil {
		return nil, err
	}
	return frame.Premultiplied(), nil
}

func (r recents) Switch(id widgets.RecentID) {
	if window := r.openWindows()[id]; window != 0 {
		ctx, cancel := flow.WithTimeout(r.alive)
		defer cancel()
		r.tell(r.screen.Activate(ctx, window))
	}
}

func (r recents) Save(card widgets.Recent) {
	picture, err := r.snapshots.store.Load(snapshot.ID(card.ID), false)
	r.tell(err)
	if err == nil {
		r.trigger(flow.Request{Kind: flow.Provided, Source: flow.Recents, Picture: picture, Title: card.Title, App: card.App})
	}
}

func (r recents) Remove(ids ...widgets.RecentID) {
	doomed := make([]snapshot.ID, len(ids))
	for i, id := range ids {
		doomed[i] = snapshot.ID(id)
	}
	r.snapshots.store.Remove(doomed...)
}

func (r recents) TurnOn() {
	setting, _ := new(settings.Settings{Snapshots: true}).Lookup(settings.SnapshotsKey) // the key exists
	r.tell(r.settings.Write(context.Background(), setting))
	r.snapshots.takeVisible(r.alive)
}
