// Package tray shows the tray icon and its menu. It uses fyne.io/systray directly: Fyne's own wrapper calls back
// through the UI loop, which sleeps while no window shows. systray does not support XEmbed trays, so this package docks
// in those itself.
package tray

import (
	"context"
	"image"
	"slices"
	"sync"
	"sync/atomic"

	"fyne.io/systray"
)

// iconSize is the size of the picture for a tray that scales the icon itself.
const iconSize = 64

// Entry is a line of the menu. One without a label is a separator.
type Entry struct {
	Label  string
	Chosen func()
	// Hidden keeps it out of the menu for now.
	Hidden bool
}

// Icon says how the icon looks and what a click on it does.
type Icon struct {
	Title string
	// Draw returns the picture, size pixels wide and high.
	Draw    func(size int) *image.RGBA
	Clicked func()
	// ShowMenu opens the menu beside the icon's bounds on the desktop. Only an
	// XEmbed tray needs it; every other tray shows the menu itself.
	ShowMenu func(menu []Entry, bounds image.Rectangle)
}

// Tray is the icon. A process has at most one.
type Tray struct {
	icon      Icon
	items     []*systray.MenuItem
	stop      context.CancelFunc
	remove    func()
	built     atomic.Bool
	listeners sync.WaitGroup

	mu sync.Mutex
	// menu holds the entries with their current labels.
	menu []Entry
}

// Show shows the icon, now or whenever a tray appears. The callbacks must not block.
func Show(icon Icon, menu []Entry) *Tray {
	ctx, stop := context.WithCancel(context.Background())
	t := &Tray{
		icon:  icon,
		menu:  slices.Clone(menu),
		stop:  stop,
		items: make([]*systray.MenuItem, len(menu)),
	}
	t.remove = t.start(func() { t.build(ctx) })
	return t
}

func (t *Tray) build(ctx context.Context) {
	t.mu.Lock()
	defer t.mu.Unlock()
	defer t.built.Store(true)
	systray.SetTitle(t.icon.Title)
	systray.SetTooltip(t.icon.Title)
	systray.SetIcon(encodeIcon(t.icon.Draw(iconSize)))
	systray.SetOnTapped(t.icon.Clicked)
	for i, entry := range t.menu {
		if entry.Label == "" {
			systray.AddSeparator()
			continue
		}
		item := systray.AddMenuItem(entry.Label, "")
		t.items[i] = item
		if entry.Hidden {
			item.Hide()
		}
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

// Relabel changes the label of the menu entry at index.
func (t *Tray) Relabel(index int, label string) {
	t.mu.Lock()
	t.menu[index].Label = label
	t.mu.Unlock()
	if t.built.Load() {
		t.items[index].SetTitle(label)
	}
}

// SetHidden takes the menu entry at index out of the menu, or puts it back.
func (t *Tray) SetHidden(index int, hidden bool) {
	t.mu.Lock()
	changed := t.menu[index].Hidden != hidden
	t.menu[index].Hidden = hidden
	t.mu.Unlock()
	switch {
	case !changed || !t.built.Load():
	case hidden:
		t.items[index].Hide()
	default:
		t.items[index].Show()
	}
}

// Close stops handling the menu, and removes the icon where the system allows that.
func (t *Tray) Close() {
	t.remove()
	t.stop()
	t.listeners.Wait()
}
