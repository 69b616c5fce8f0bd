// Package tray owns the tray icon and its menu. It uses fyne.io/systray
// directly: Fyne's own wrapper calls back through the UI loop, which sleeps
// while no window shows.
package tray

import (
	"context"
	"image"
	"sync"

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
	listeners sync.WaitGroup
}

// Show puts the icon up, now or whenever a tray host appears. The callbacks must not block.
func Show(title string, icon image.Image, clicked func(), menu []Entry) *Tray {
	ctx, stop := context.WithCancel(context.Background())
	t := &Tray{stop: stop, items: make([]*systray.MenuItem, len(menu))}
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
	// Starting waits on the bus. Its counterpart is never called, because it
	// crashes without a bus; the icon goes when the process ends.
	start, _ := systray.RunWithExternalLoop(nil, nil)
	go start()
	return t
}

// Relabel changes the text of the menu's entry at index.
func (t *Tray) Relabel(index int, label string) { t.items[index].SetTitle(label) }

// Close stops following the menu.
func (t *Tray) Close() {
	t.stop()
	t.listeners.Wait()
}
