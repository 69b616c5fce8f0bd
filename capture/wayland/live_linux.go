package wayland

import (
	"context"
	"errors"
	"image"

	"snapfall/capture"
	"snapfall/internal/compositor"
	"snapfall/internal/windowlist"
)

// SceneNow describes the desktop for a stream.
func (d direct) SceneNow(ctx context.Context) (windowlist.Scene, error) {
	s, err := d.scene(ctx)
	if errors.Is(err, compositor.ErrLocked) {
		return windowlist.Scene{Locked: true}, nil
	}
	if err != nil {
		return windowlist.Scene{}, err
	}
	now := windowlist.Scene{
		Windows:   s.windows(),
		Displays:  s.monitors.displays(),
		Animating: s.Animating,
		Lag:       s.Lag,
		ReadsAll:  s.ownPixels,
	}
	if s.Pointer != nil {
		now.Pointer = new(s.monitors.placePoint(*s.Pointer))
	}
	return now, nil
}

// OpenChangeLog returns nil where the compositor keeps none.
func (d direct) OpenChangeLog(ctx context.Context) (windowlist.ChangeLog, error) {
	logger, ok := d.compositor.(compositor.ChangeLogger)
	if !ok {
		return nil, nil
	}
	return logger.OpenChangeLog(ctx)
}

// StreamWithCards is Stream with a card in place of each of some windows, wherever they move.
func (h hiding) StreamWithCards(
	ctx context.Context, area image.Rectangle, pointer bool, cards capture.Windows,
) (capture.Stream, error) {
	if _, ok := h.compositor.(compositor.Feeder); !ok {
		return nil, capture.ErrNoStream
	}
	windows, err := h.ownWindows(ctx, cards)
	if err != nil {
		return nil, err
	}
	return h.ownStream(ctx, area, compositor.FeedRequest{Pointer: pointer, Cards: windows})
}
