package layerui

import (
	"context"
	"image"
	"slices"
	"sync"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/softcanvas"
	"snapfall/capture"
	"snapfall/internal/desktop/dnd"
	"snapfall/internal/desktop/layershell"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/internal/sprite"
	"snapfall/widgets"
)

// shell is the part of layershell.Shell that a Screen uses.
type shell interface {
	Displays() capture.Displays
	Show(layershell.Layer, layershell.Scene)
	FocusPins(at image.Point)
	UnfocusPins()
	FreeArea(display image.Rectangle) image.Rectangle
	Drag(ctx context.Context, cargo layershell.Cargo, released func()) (dropped bool, err error)
	Settle(context.Context) error
	Done() <-chan struct{}
	Close()
}

// Screen implements ui.Desktop and ui.Surfaces, and makes overlays and bare windows.
type Screen struct {
	loop  ui.Loop
	shell shell

	// These belong to the main thread. target gets the pointer's events, and keeps them while isPressed is set.
	overlays  map[ui.Role]*overlayView
	windows   []*window
	target    *view
	isPressed bool

	// keys belongs to the shell's goroutine.
	keys overlay.Keys

	mu sync.Mutex
	// views are from back to front.
	views   []*view
	cursor  layershell.Cursor
	pointer image.Point
	held    bool
	// selector is set while the selector has all input.
	selector       func(selection.Event)
	selectorCursor layershell.Cursor
	// foreignClosed is when another program last began to close a window that it showed for us.
	foreignClosed time.Time
}

// Open connects to the compositor. displays says where its monitors lie on the desktop.
// It returns layershell.ErrUnavailable on a desktop that has no layer shell.
func Open(loop ui.Loop, displays func(context.Context) (capture.Displays, error)) (*Screen, error) {
	s := newScreen(loop)
	opened, err := layershell.Open(layershell.Options{Displays: displays, OnPointer: s.onPointer, OnKey: s.onKey})
	if err != nil {
		return nil, err
	}
	s.shell = opened
	return s, nil
}

func newScreen(loop ui.Loop) *Screen {
	return &Screen{loop: loop, overlays: map[ui.Role]*overlayView{}, pointer: overlay.Nowhere()}
}

// Close takes everything off the screen.
func (s *Screen) Close() { s.shell.Close() }

// Done is closed after Close, and when the compositor has gone.
func (s *Screen) Done() <-chan struct{} { return s.shell.Done() }

// Scale implements ui.Surfaces. The desktop's pixels are those of its densest monitor.
func (s *Screen) Scale() (scale float64) {
	for _, display := range s.shell.Displays() {
		scale = max(scale, display.Scale)
	}
	if scale == 0 {
		return 1
	}
	return scale
}

// DragFile implements ui.Surfaces.
func (s *Screen) DragFile(ctx context.Context, path string, ghost widgets.Ghost, released func()) (bool, error) {
	offers, err := dnd.Offers(path)
	if err != nil {
		return false, err
	}
	return s.shell.Drag(ctx, layershell.Cargo{Offers: offers, Icon: ghost.Picture, Scale: ghost.Scale}, released)
}

// view is the content of one overlay or window, from when it is loaded until it is closed.
type view struct {
	layer layershell.Layer
	// grid is what the canvas counts in. input is on the desktop.
	grid grid
	// These belong to the main thread. window is nil for an overlay.
	canvas   *softcanvas.Canvas
	window   *window
	isClosed bool

	// These are guarded by the screen's lock. frames has one for each of displays, and is nil while it is hidden.
	displays capture.Displays
	frames   [][]sprite.Sprite
	input    []image.Rectangle
}

// addView puts a hidden view in front of the others.
func (s *Screen) addView(layer layershell.Layer, g grid, content fyne.CanvasObject, bounds image.Rectangle) *view {
	v := &view{layer: layer, grid: g, canvas: softcanvas.New(content, bounds, g.Scale)}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.views = append(s.views, v)
	return v
}

func (s *Screen) closeView(v *view) {
	s.hide(v)
	v.isClosed = true
	v.canvas.Close()
	if s.target == v {
		s.target = nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.views = slices.DeleteFunc(s.views, func(other *view) bool { return other == v })
}

func (s *Screen) raise(v *view) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.views = append(slices.DeleteFunc(s.views, func(other *view) bool { return other == v }), v)
	s.publish(v.layer)
}

// show puts a view's content on the screen as it is now. Main thread only.
func (s *Screen) show(v *view, input []image.Rectangle) {
	displays := s.shell.Displays()
	frames := v.canvas.Sprites(v.grid.displays(displays))
	s.mu.Lock()
	defer s.mu.Unlock()
	isSame := slices.Equal(displays, v.displays) && slices.Equal(input, v.input) &&
		slices.EqualFunc(frames, v.frames, slices.Equal)
	if !isSame {
		v.displays = displays
		v.frames = frames
		v.input = input
		s.publish(v.layer)
	}
}

// hide may be called on any goroutine.
func (s *Screen) hide(v *view) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if v.frames != nil {
		v.displays = nil
		v.frames = nil
		v.input = nil
		s.publish(v.layer)
	}
}

// publish gives the shell all that a layer shows. The caller holds s.mu.
func (s *Screen) publish(layer layershell.Layer) {
	scene := layershell.Scene{Frames: map[capture.Display][]sprite.Sprite{}, Cursor: s.cursor}
	if layer == layershell.Overlays && s.selector != nil {
		scene.Cursor = s.selectorCursor
		scene.TakesKeyboard = true
	}
	for _, v := range s.views {
		if v.layer != layer {
			continue
		}
		scene.Input = append(scene.Input, v.input...)
		for i, display := range v.displays {
			scene.Frames[display] = append(scene.Frames[display], v.frames[i]...)
		}
	}
	s.shell.Show(layer, scene)
}
