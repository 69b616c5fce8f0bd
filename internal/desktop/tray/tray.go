// Package tray owns the tray icon and its menu. It uses fyne.io/systray
// directly: Fyne's own wrapper calls back through the UI loop, which sleeps
// while no window shows.
package tray

import (
	"context"
	"image"
	"sync"
	"sync/atomic"

	"fyne.io/systray"
)

// Entry is a line of the menu. One without a label is a separator.
type Entry struct {
	Label  string
	Chosen func()
}

// Tray is the icon. A process has at most one.
type Tray struct {
	items     []*systray.MenuItem
	stop      context.CancelFunc
	remove    func()
	built     atomic.Bool
	listeners sync.WaitGroup
}

// Show puts the icon up, now or whenever a tray host appears. The callbacks must not block.
func Show(title string, icon image.Image, clicked func(), menu []Entry) *Tray {
	ctx, stop := context.WithCancel(context.Background())
	t := &Tray{stop: stop, items: make([]*systray.MenuItem, len(menu))}
	t.remove = host(func() { t.build(ctx, title, icon, clicked, menu) })
	return t
}

func (t *Tray) build(ctx context.Context, title string, icon image.Image, clicked func(), menu []Entry) {
	defer t.built.Store(true)
	systray.SetTitle(title)
	systray.SetTooltip(title)
	systray.SetIcon(encodeIcon(icon))
	systray.SetOnTapped(clicked)
	for i, entry := range menu {
		if entry.Label == "" {
			systray.AddSeparator()
			continue
		}
		item := systray.AddMenuItem(entry.Label, "")
		t.items[i] = item
		t.listeners.Go(func() {
			for {
				select {
				case <-item.ClickedCh:
					entry.Chosen()
				case <-ctx.Done():
					return
				}
			}
		})
	}
}

// Relabel changes the text of the menu's entry at index, if the menu has come up.
func (t *Tray) Relabel(index int, label string) {
	if t.built.Load() {
		t.items[index].SetTitle(label)
	}
}

// Close stops following the menu.
func (t *Tray) Close() {
	t.remove()
	t.stop()
	t.listeners.Wait()
}
