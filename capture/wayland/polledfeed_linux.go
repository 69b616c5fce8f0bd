package wayland

import (
	"context"

	"snapfall/internal/compositor"
)

// polledFeed takes a screenshot for each read, from a compositor that does not tell when the screen changes.
type polledFeed struct {
	grabber compositor.ScreenGrabber
	request compositor.FeedRequest
}

func (f *polledFeed) Read(ctx context.Context) ([]compositor.Piece, error) {
	ctx, cancel := withReadTimeout(ctx)
	defer cancel()
	request := compositor.ScreenRequest{Pointer: f.request.Pointer}
	for _, part := range f.request.Parts {
		request.Monitors = append(request.Monitors, part.Monitor)
	}
	pictures, err := f.grabber.GrabScreen(ctx, request)
	if err != nil {
		return nil, err
	}
	pieces := make([]compositor.Piece, len(pictures))
	for i, whole := range pictures {
		pieces[i] = compositor.Piece{Part: i, Image: whole}
	}
	return pieces, nil
}

func (*polledFeed) Close() {}
