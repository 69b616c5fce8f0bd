package layerui

import (
	"context"
	"errors"
	"image"
	"time"

	"snapfall/capture"
	"snapfall/internal/desktop/layershell"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/desktop/tray/popup"
	"snapfall/internal/selection"
)

// Pointer implements ui.Desktop. It returns overlay.Nowhere unless the pointer is on something of ours.
func (s *Screen) Pointer() (image.Point, error) {
	at, _ := s.DragPointer()
	return at, nil
}

// DragPointer implements ui.Desktop.
func (s *Screen) DragPointer() (at image.Point, held bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.pointer, s.held
}

// FreeArea implements ui.Desktop.
func (s *Screen) FreeArea(display image.Rectangle) image.Rectangle { return s.shell.FreeArea(display) }

// Zoom implements ui.Desktop. Surfaces are placed in the desktop's own pixels.
func (*Screen) Zoom(image.Rectangle) capture.Zoom { return 1 }

// ExpectForeign implements ui.Desktop.
func (s *Screen) ExpectForeign() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.foreignClosed = time.Now()
}

// Settle implements ui.Desktop.
func (s *Screen) Settle(ctx context.Context) error {
	if err := s.shell.Settle(ctx); err != nil {
		return err
	}
	s.mu.Lock()
	closed := s.foreignClosed
	s.mu.Unlock()
	overlay.AwaitForeignOnWayland(ctx, closed)
	return context.Cause(ctx)
}

// TakeInput implements ui.Desktop.
func (s *Screen) TakeInput(send func(selection.Event)) (release func()) {
	s.setSelector(send)
	return func() { s.setSelector(nil) }
}

func (s *Screen) setSelector(send func(selection.Event)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.selector = send
	s.selectorCursor = layershell.Crosshair
	s.publish(layershell.Overlays)
}

// SetCursor implements ui.Desktop.
func (s *Screen) SetCursor(shape overlay.Cursor) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.selectorCursor = map[overlay.Cursor]layershell.Cursor{
		overlay.Crosshair: layershell.Crosshair, overlay.Arrow: layershell.Arrow,
		overlay.IBeam: layershell.IBeam, overlay.Mover: layershell.Mover,
		overlay.LeftRight: layershell.LeftRight, overlay.UpDown: layershell.UpDown,
		overlay.FallingDiagonal: layershell.FallingDiagonal, overlay.RisingDiagonal: layershell.RisingDiagonal,
	}[shape]
	s.publish(layershell.Overlays)
}

// InputState implements ui.Desktop. There is nothing to wait for: a surface gets the input as it appears.
func (s *Screen) InputState() (held <-chan struct{}, failed <-chan error) {
	select {
	case <-s.Done():
		failure := make(chan error, 1)
		failure <- errors.New("the connection to the Wayland compositor was lost; start Snapfall again")
		return nil, failure
	default:
		now := make(chan struct{})
		close(now)
		return now, nil
	}
}

// TakeMenuInput implements ui.Desktop. Only an X11 tray needs a menu of ours.
func (*Screen) TakeMenuInput(context.Context, func(popup.Event)) (release func(), err error) {
	return nil, errors.New("on Wayland, only the tray itself can show the icon's menu")
}

// ForwardStrayKeys implements ui.Desktop. The keys of a surface never stray.
func (*Screen) ForwardStrayKeys(context.Context, uintptr) {}
