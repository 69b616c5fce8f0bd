// Package traymenu shows the tray icon's menu in an overlay of our own, for a tray that cannot show it.
package traymenu

import (
	"image"
	"math"
	"sync"
	"time"

	"snapfall/app/internal/ui"
	"snapfall/internal/desktop/tray/popup"
	"snapfall/widgets"
)

// Spec describes the menu of an icon in an XEmbed tray.
type Spec struct {
	// Labels has an empty string for each separator.
	Labels []string
	// Icon is where the icon lies, and Display the display that holds it.
	Icon, Display image.Rectangle
	// Chosen gets the index of the user's choice, once the menu has left the screen.
	Chosen func(index int)
	// Failed gets the reason why the menu could not open.
	Failed func(error)
}

// menuState is changed by input on the desktop's goroutine, and drawn by the main thread.
type menuState struct {
	mu     sync.Mutex
	menu   *popup.Menu
	closed chan struct{}
}

func (m *menuState) handle(e popup.Event) {
	m.mu.Lock()
	defer m.mu.Unlock()
	wasOpen := !m.menu.Closed
	m.menu.Handle(e)
	if wasOpen && m.menu.Closed {
		close(m.closed)
	}
}

func (m *menuState) selected() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.menu.Selected
}

// Show opens a menu that holds the pointer and the keyboard, and returns at once. Manager.Clear closes it.
func Show(manager *ui.Manager, spec Spec) {
	if err := manager.Host.DisplayErr(); err != nil {
		spec.Failed(err)
		return
	}
	session := manager.Begin(ui.TrayMenuSlot)
	manager.Go(func() {
		index, err := run(manager, session, spec)
		if err != nil {
			spec.Failed(err)
		} else if index != popup.None && manager.Host.Desktop().Settle(manager.Running()) == nil {
			spec.Chosen(index)
		}
	})
}

// run returns the index of the user's choice, or popup.None.
func run(manager *ui.Manager, session *ui.OverlaySession, spec Spec) (int, error) {
	defer session.End()
	manager.FollowTheme()
	area := manager.Host.Desktop().FreeArea(spec.Display)
	built := make(chan menuView, 1)
	if err := manager.Host.Do(func() { built <- build(manager.Host, spec, area) }); err != nil {
		return popup.None, err
	}
	var view menuView
	select {
	case view = <-built:
	case <-session.Done():
		return popup.None, nil
	}

	// Without the grab nothing could close the menu, so it shows only afterwards.
	state := &menuState{menu: popup.New(view.Bounds(), view.Rows), closed: make(chan struct{})}
	release, err := manager.Host.Desktop().TakeMenuInput(manager.Running(), state.handle)
	if err != nil {
		return popup.None, err
	}
	defer release()
	if err := manager.Host.Do(func() { play(session, view, state) }); err != nil {
		return popup.None, err
	}
	select {
	case <-state.closed:
		return state.selected(), nil
	case <-session.Done():
		return popup.None, nil
	}
}

// menuView is a menu and the overlay that it was laid out for.
type menuView struct {
	*widgets.TrayMenu
	overlay ui.Overlay
}

func build(host ui.Host, spec Spec, area image.Rectangle) menuView {
	const gapDP = 6
	look := host.Look()
	overlay := host.Overlay(ui.TrayMenuRole, look.Translucent)
	gap := int(math.Round(gapDP * overlay.Scale()))
	area = area.Inset(gap)
	layout := widgets.TrayMenuSpec{
		Labels: spec.Labels,
		Room:   area.Size(),
		Place:  func(size image.Point) image.Rectangle { return popup.Place(size, spec.Icon, area, gap) },
	}
	return menuView{widgets.NewTrayMenu(layout, overlay.Scale(), look), overlay}
}

func play(session *ui.OverlaySession, view menuView, state *menuState) {
	shown := false
	drawn := popup.None
	session.Play(func(time.Time) bool {
		selected := state.selected()
		if shown && selected == drawn {
			return true
		}
		if !shown {
			session.Show(view.overlay, view.Board, view.Window())
		}
		shown = true
		drawn = selected
		view.Highlight(selected)
		covered := view.Draw(view.Bounds(), 1)
		view.overlay.Draw(covered, covered)
		return true
	})
}
