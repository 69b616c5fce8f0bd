package selector

import (
	"image"
	"sync/atomic"
	"time"

	"snapfall/app/internal/ui"
	"snapfall/capture"
	"snapfall/widgets"
)

// screen is what the main thread and the workbench share.
type screen struct {
	desktop image.Rectangle
	// The workbench counts in the pixels of the frozen desktop, and the pointer in those of our windows.
	zoom capture.Zoom
	// buttons are those that the last frame has drawn.
	buttons atomic.Pointer[drawnButtons]
}

// pixelUnder returns the desktop's pixel under the pointer. Its last row and column stay within reach.
func (s *screen) pixelUnder(pointer image.Point) image.Point {
	at := s.zoom.Fine(pointer)
	beyond := s.zoom.Fine(pointer.Add(image.Pt(2, 2)))
	if beyond.X > s.desktop.Max.X {
		at.X = s.desktop.Max.X - 1
	}
	if beyond.Y > s.desktop.Max.Y {
		at.Y = s.desktop.Max.Y - 1
	}
	return at
}

// draw shows a view, and notes where its buttons are. Main thread only.
func (s *screen) draw(widget *widgets.Selector, v view) {
	widget.SetFrozen(v.frozen)
	modes, tools := widget.DrawWorkbench(v.Workbench)
	s.buttons.Store(&drawnButtons{modes: placed(v.modes, modes), tools: placed(v.tools, tools)})
}

// play draws each new view, on the main thread.
func play(host ui.Host, session *ui.OverlaySession, latest *atomic.Pointer[view], screen *screen) {
	look := host.Look()
	window := host.Overlay(ui.DesktopRole, look.Translucent)
	viewport := widgets.Viewport{Origin: screen.desktop.Min, Scale: window.Scale() * float64(screen.zoom)}
	whole := []image.Rectangle{screen.zoom.CoarseArea(screen.desktop)}
	var shown *widgets.Selector
	session.Opaque = true
	session.Play(func(time.Time) bool {
		next := latest.Swap(nil)
		if next == nil {
			return true
		}
		if shown == nil {
			shown = widgets.NewSelector(viewport, next.frozen, look.Palette)
			session.Show(window, shown.Content, whole[0])
		}
		screen.draw(shown, *next)
		window.Draw(whole, whole)
		return true
	})
}
