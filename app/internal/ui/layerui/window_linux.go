package layerui

import (
	"image"
	"slices"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui"
	"snapfall/capture"
	"snapfall/internal/desktop/layershell"
	"snapfall/internal/system/xkb"
)

// window implements ui.NativeWindow and ui.PointerFollower for a bare window. It belongs to the main thread.
type window struct {
	screen  *Screen
	options ui.WindowOptions
	// view is set once the window shows.
	view     *view
	scale    float64
	isHidden bool
	displays capture.Displays
	// move is set while the window follows the pointer.
	move *move
	// held is from the latest event of the pointer.
	held ui.HeldKeys
}

type move struct {
	// grip is where the pointer holds the window, and from where that lay at first.
	grip, from image.Point
	dragOut    func()
}

// NewBareWindow returns a window that is not shown yet. Main thread only.
func (s *Screen) NewBareWindow(options ui.WindowOptions) ui.NativeWindow {
	return &window{screen: s, options: options, scale: s.Scale()}
}

// RefreshWindows draws the bare windows in the current theme. Main thread only.
func (s *Screen) RefreshWindows() {
	for _, w := range s.windows {
		w.options.Content.Refresh()
	}
}

// frontWindow returns the one that gets the keys, or nil.
func (s *Screen) frontWindow() *window {
	for _, w := range slices.Backward(s.windows) {
		if !w.isHidden {
			return w
		}
	}
	return nil
}

func (s *Screen) forgetWindow(w *window) {
	s.windows = slices.DeleteFunc(s.windows, func(other *window) bool { return other == w })
}

// A surface has no title and no handle, and is always above.
func (*window) SetTitle(string) {}
func (*window) Handle() uintptr { return 0 }
func (*window) KeepAbove()      {}

func (w *window) HeldKeys() ui.HeldKeys   { return w.held }
func (w *window) Scale() float32          { return float32(w.scale) }
func (w *window) Bounds() image.Rectangle { return w.view.canvas.Bounds() }
func (w *window) HasFocus() bool          { return w.screen.frontWindow() == w }
func (w *window) Hovered() bool           { return w.screen.target == w.view }
func (w *window) LeftButtonDown() bool    { return w.Hovered() && w.screen.isPressed }

func (w *window) Move(corner image.Point) {
	w.view.canvas.SetBounds(w.Bounds().Add(corner.Sub(w.Bounds().Min)))
}

func (w *window) Resize(size image.Point) {
	w.view.canvas.SetBounds(image.Rectangle{Max: size}.Add(w.Bounds().Min))
}

func (w *window) Show(size fyne.Size) {
	w.ShowAt(image.Rect(0, 0, int(size.Width*w.Scale()), int(size.Height*w.Scale())))
	w.centre()
}

// centre puts the window in the middle of the nearest monitor.
func (w *window) centre() {
	if len(w.displays) > 0 {
		nearest := w.displays.At(middle(w.Bounds())).Bounds
		w.Move(middle(nearest).Sub(w.Bounds().Size().Div(2)))
	}
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

func (w *window) ShowAt(bounds image.Rectangle) {
	w.view = w.screen.addView(layershell.Pins, grid{Zoom: 1, Scale: w.scale}, w.options.Content, bounds)
	w.view.window = w
	w.displays = w.screen.shell.Displays()
	w.screen.windows = append(w.screen.windows, w)
	w.screen.loop.EveryFrame(func(time.Time) bool {
		if w.view.isClosed {
			return false
		}
		w.followDisplays()
		if !w.isHidden {
			w.screen.show(w.view, []image.Rectangle{w.Bounds()})
		}
		return true
	})
}

// followDisplays brings back a window whose monitor has gone.
func (w *window) followDisplays() {
	displays := w.screen.shell.Displays()
	if slices.Equal(displays, w.displays) {
		return
	}
	w.displays = displays
	if !slices.ContainsFunc(displays, func(d capture.Display) bool { return d.Bounds.Overlaps(w.Bounds()) }) {
		w.centre()
	}
}

func (w *window) Raise() { w.raiseAt(middle(w.Bounds())) }

// raiseAt also asks for the keyboard, on the monitor that has a point.
func (w *window) raiseAt(at image.Point) {
	w.isHidden = false
	w.screen.forgetWindow(w)
	w.screen.windows = append(w.screen.windows, w)
	w.screen.raise(w.view)
	w.screen.shell.FocusPins(at)
}

func (w *window) Hide() {
	if w.HasFocus() {
		w.screen.shell.UnfocusPins()
	}
	w.isHidden = true
	w.screen.hide(w.view)
}

func (w *window) Close() {
	if w.view != nil {
		w.Hide()
		w.screen.forgetWindow(w)
		w.screen.closeView(w.view)
	}
}

func (w *window) FollowPointer(grip image.Point, dragOut func()) {
	w.move = &move{grip: grip, from: w.Bounds().Min, dragOut: dragOut}
}

// handlePointer sees each event before the content does.
func (w *window) handlePointer(e layershell.PointerEvent) {
	w.held.Ctrl = e.Modifiers&xkb.Control != 0
	switch {
	case e.Action == layershell.Press:
		w.raiseAt(e.At)
	case w.move == nil:
	case e.Action == layershell.Leave:
		w.move = nil
	// Control is known only once the press has brought the keyboard, so it counts at any time during the move.
	case e.Action == layershell.Move && e.Modifiers&xkb.Control != 0 && w.move.dragOut != nil:
		ended := w.move
		w.move = nil
		w.Move(ended.from)
		ended.dragOut()
	case e.Action == layershell.Move:
		w.Move(e.At.Sub(w.move.grip))
	case e.Action == layershell.Release && e.Button == layershell.Primary:
		w.move = nil
		w.raiseAt(e.At) // it may have crossed to another monitor
	}
}
