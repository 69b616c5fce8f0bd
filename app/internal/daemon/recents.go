package daemon

import (
	"context"
	"image"

	"snapfall/app/flow"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/snapshots"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
	"snapfall/widgets"
)

// recentWindows implements recents.Source.
type recentWindows struct {
	running     context.Context
	settings    settings.File
	screen      platform.Screen
	snapshots   *snapshots.Keeper
	trigger     func(flow.Request)
	reportError func(error)
}

// openWindows returns the windows that are open, by the ID of their snapshot.
func (r recentWindows) openWindows() map[widgets.RecentID]capture.WindowID {
	ctx, cancel := flow.WithTimeout(r.running)
	defer cancel()
	windows, _ := r.screen.Windows(ctx) // then all show as closed
	open := map[widgets.RecentID]capture.WindowID{}
	for _, window := range windows {
		open[widgets.RecentID(window.Token)] = window.ID
	}
	return open
}

func (r recentWindows) List() (on bool, cards []widgets.Recent) {
	open := r.openWindows()
	for _, info := range r.snapshots.Store.List() {
		id := widgets.RecentID(info.ID)
		card := widgets.Recent{ID: id, Title: info.Title, App: info.Class, Taken: info.Taken, Open: open[id] != 0}
		cards = append(cards, card)
	}
	return r.snapshots.Status().Enabled, cards
}

func (r recentWindows) Picture(card widgets.Recent, box image.Point) (*image.RGBA, error) {
	id := snapshot.ID(card.ID)
	frame, err := r.snapshots.Store.Load(id, true)
	if err == nil && frame.Rect.Dx() < box.X && frame.Rect.Dy() < box.Y {
		frame, err = r.snapshots.Store.Load(id, false)
	}
	if err != nil {
		return nil, err
	}
	return frame.Premultiplied(), nil
}

func (r recentWindows) Switch(id widgets.RecentID) {
	if window := r.openWindows()[id]; window != 0 {
		ctx, cancel := flow.WithTimeout(r.running)
		defer cancel()
		r.reportError(r.screen.Activate(ctx, window))
	}
}

func (r recentWindows) Save(card widgets.Recent) {
	frame, err := r.snapshots.Store.Load(snapshot.ID(card.ID), false)
	if err != nil {
		r.reportError(err)
		return
	}
	r.trigger(flow.Request{Kind: flow.Provided, Source: flow.Recents, Picture: frame, Title: card.Title, App: card.App})
}

func (r recentWindows) Remove(ids ...widgets.RecentID) {
	snapshotIDs := make([]snapshot.ID, len(ids))
	for i, id := range ids {
		snapshotIDs[i] = snapshot.ID(id)
	}
	r.snapshots.Store.Remove(snapshotIDs...)
}

func (r recentWindows) TurnOn() {
	on := settings.Settings{Snapshots: true}
	setting, _ := on.Lookup(settings.SnapshotsKey) // the key exists
	ctx, cancel := writeContext(r.running)
	defer cancel()
	r.reportError(r.settings.Write(ctx, setting))
	r.snapshots.TakeVisible(r.running)
}
