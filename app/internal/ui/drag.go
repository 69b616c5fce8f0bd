package ui

import (
	"context"

	"snapfall/widgets"
)

// Context returns a context that ends with the session or its parent. The caller calls cancel.
func (s *OverlaySession) Context(parent context.Context) (ctx context.Context, cancel context.CancelFunc) {
	ctx, cancel = context.WithCancel(parent)
	go func() {
		defer cancel()
		select {
		case <-s.done:
		case <-ctx.Done():
		}
	}()
	return ctx, cancel
}

// DragFromSurface carries a file from an overlay or a pin to wherever the pointer's button is let go, and reports
// whether another program took it. A screenshot cancels it. It blocks, and needs a host that has Surfaces.
func (m *Manager) DragFromSurface(path string, card *widgets.Card) (dropped bool, err error) {
	session := m.Begin(DragSlot)
	defer session.End()
	ctx, cancel := session.Context(m.running)
	defer cancel()
	return m.Host.Surfaces().DragFile(ctx, path, widgets.NewGhost(card), session.End)
}
