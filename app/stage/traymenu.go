package stage

import (
	"image"
	"math"
	"sync"
	"time"

	"snapfall/internal/desktop/tray/popup"
	"snapfall/widgets"
)

// TrayMenu describes the menu of an icon in an XEmbed tray.
type TrayMenu struct {
	// Labels has an empty string for each separator.
	Labels []string
	// Icon is where the icon lies, and Display the display that holds it.
	Icon, Display image.Rectangle
	// Chosen gets the index of the user's choice, once the menu has left the screen.
	Chosen func(index int)
	// Failed gets the reason why the menu could not open.
	Failed func(error)
}

// menuState is changed by input on the overlay's goroutine, and drawn by the main thread.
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

// ShowTrayMenu opens a menu that holds the pointer and the keyboard, and returns at once. Clear closes it.
func (s *Stage) ShowTrayMenu(spec TrayMenu) {
	if s.absent != nil {
		spec.Failed(s.absent)
		return
	}
	show := s.begin(&s.trayMenu)
	s.helpers.Go(func() {
		index, err := s.runTrayMenu(show, spec)
		if err != nil {
			spec.Failed(err)
		} else if index != popup.None && s.desk.Settle(s.running) == nil {
			spec.Chosen(index)
		}
	})
}

// runTrayMenu returns the index of the user's choice, or popup.None.
func (s *Stage) runTrayMenu(show *act, spec TrayMenu) (int, error) {
	defer show.end()
	s.followTheme()
	area := s.desk.FreeArea(spec.Display)
	built := make(chan menuView, 1)
	if err := s.loop.do(func() { built <- s.buildTrayMenu(spec, area) }); err != nil {
		return popup.None, err
	}
	var view menuView
	select {
	case view = <-built:
	case <-show.done:
		return popup.None, nil
	}

	// Without the grab nothing could close the menu, so it shows only afterwards.
	state := &menuState{menu: popup.New(view.Bounds(), view.Rows), closed: make(chan struct{})}
	release, err := s.desk.TakeMenuInput(s.running, state.handle)
	if err != nil {
		return popup.None, err
	}
	defer release()
	if err := s.loop.do(func() { s.playTrayMenu(show, view, state) }); err != nil {
		return popup.None, err
	}
	select {
	case <-state.closed:
		return state.selected(), nil
	case <-show.done:
		return popup.None, nil
	}
}

// menuView is a menu and the window that it was laid out for.
type menuView struct {
	*widgets.TrayMenu
	window *window
}

func (s *Stage) buildTrayMenu(spec TrayMenu, area image.Rectangle) menuView {
	const gapDP = 6
	look := s.look()
	w := s.window(trayMenu, look.Translucent)
	gap := int(math.Round(gapDP * w.scale()))
	area = area.Inset(gap)
	layout := widgets.TrayMenuSpec{
		Labels: spec.Labels,
		Room:   area.Size(),
		Place:  func(size image.Point) image.Rectangle { return popup.Place(size, spec.Icon, area, gap) },
	}
	return menuView{widgets.NewTrayMenu(layout, w.scale(), look), w}
}

func (s *Stage) playTrayMenu(show *act, view menuView, state *menuState) {
	entered := false
	drawn := popup.None
	show.play(s.loop, func(time.Time) bool {
		selected := state.selected()
		if entered && selected == drawn {
			return true
		}
		if !entered {
			show.enter(view.window, view.Board, view.Window())
		}
		entered = true
		drawn = selected
		view.Highlight(selected)
		covered := view.Draw(view.Bounds(), 1)
		view.window.draw(covered, covered)
		return true
	})
}
