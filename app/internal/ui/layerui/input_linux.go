package layerui

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"snapfall/app/internal/ui"
	"snapfall/internal/desktop/layershell"
	"snapfall/internal/desktop/overlay"
	"snapfall/internal/selection"
	"snapfall/internal/system/xkb"
)

// onPointer runs on the shell's goroutine. The selector gets the event there, so that it waits for no frame.
func (s *Screen) onPointer(e layershell.PointerEvent) {
	s.mu.Lock()
	s.pointer = e.At
	if e.Button == layershell.Primary {
		s.held = e.Action == layershell.Press
	}
	if e.Action == layershell.Leave {
		s.pointer = overlay.Nowhere()
		s.held = false
	}
	selector := s.selector
	s.mu.Unlock()
	if selector != nil && e.Layer == layershell.Overlays && e.Action != layershell.Leave {
		selector(overlay.WithModifiers(selection.Event{Action: selectorAction(e), At: e.At}, e.Modifiers))
		return
	}
	_ = s.loop.Do(func() { s.handlePointer(e) }) // fails only while quitting
}

func selectorAction(e layershell.PointerEvent) selection.Action {
	switch {
	case e.Action == layershell.Press && e.Button == layershell.Primary:
		return selection.Press
	case e.Action == layershell.Release && e.Button == layershell.Primary:
		return selection.Release
	case e.Action == layershell.Release && e.Button == layershell.Secondary:
		return selection.Cancel // on release, so that the window below gets no part of the click
	}
	return selection.Move
}

// onKey runs on the shell's goroutine, as onPointer does, so that no key overtakes the pointer.
func (s *Screen) onKey(e layershell.KeyEvent) {
	s.mu.Lock()
	selector := s.selector
	at := s.pointer
	s.mu.Unlock()
	if selector == nil {
		if e.Layer == layershell.Pins && e.Symbol != xkb.None {
			_ = s.loop.Do(func() { s.handleKey(e) }) // fails only while quitting
		}
		return
	}
	// The event without a key tells of new modifiers, which are seen as a move.
	event := overlay.WithModifiers(selection.Event{Action: selection.Move}, e.Modifiers)
	if e.Typed != xkb.None {
		event = s.keys.Event(e.Typed, e.Code, e.Down, e.Modifiers)
		event.Key.Repeated = e.Repeated
	}
	event.At = at
	selector(event)
}

// viewAt returns the frontmost view of a layer that takes the pointer at a point, or nil.
func (s *Screen) viewAt(layer layershell.Layer, at image.Point) *view {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, v := range slices.Backward(s.views) {
		if v.layer == layer && slices.ContainsFunc(v.input, at.In) {
			return v
		}
	}
	return nil
}

func (s *Screen) setTarget(v *view) {
	old := s.target
	s.target = v
	if old != nil && old != v {
		old.canvas.Leave()
	}
}

func (s *Screen) handlePointer(e layershell.PointerEvent) {
	if !s.isPressed && e.Action != layershell.Leave {
		s.setTarget(s.viewAt(e.Layer, e.At))
	}
	if e.Button == layershell.Primary || e.Action == layershell.Leave {
		s.isPressed = e.Action == layershell.Press
	}
	v := s.target
	if v == nil {
		return
	}
	if v.window != nil {
		v.window.handlePointer(e)
	}
	at := v.grid.Zoom.Coarse(e.At)
	switch {
	case e.Action == layershell.Leave:
		s.setTarget(nil)
	case e.Action == layershell.Move:
		s.setCursor(v.layer, v.canvas.Cursor(at))
		v.canvas.Move(at)
	case e.Action == layershell.Scroll:
		v.canvas.Scroll(at, e.Notches)
	case e.Action == layershell.Press && e.Button == layershell.Primary:
		v.canvas.Press(at, modifiers(e.Modifiers))
	case e.Action == layershell.Release && e.Button == layershell.Primary:
		v.canvas.Release(at)
	}
}

func (s *Screen) setCursor(layer layershell.Layer, wanted desktop.Cursor) {
	cursor := layershell.Arrow
	if wanted == desktop.PointerCursor {
		cursor = layershell.Hand
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if cursor != s.cursor {
		s.cursor = cursor
		s.publish(layer)
	}
}

func (s *Screen) handleKey(e layershell.KeyEvent) {
	if w := s.frontWindow(); w != nil {
		w.options.Key(ui.Keystroke{
			Name:     fyne.KeyName(overlay.KeyName(e.Symbol)),
			Mods:     modifiers(e.Modifiers),
			Down:     e.Down,
			Repeated: e.Repeated,
		})
	}
}

func modifiers(held xkb.Modifiers) (mods fyne.KeyModifier) {
	for theirs, ours := range map[xkb.Modifiers]fyne.KeyModifier{
		xkb.Shift: fyne.KeyModifierShift, xkb.Control: fyne.KeyModifierControl,
		xkb.Alt: fyne.KeyModifierAlt, xkb.Super: fyne.KeyModifierSuper,
	} {
		if held&theirs != 0 {
			mods |= ours
		}
	}
	return mods
}
