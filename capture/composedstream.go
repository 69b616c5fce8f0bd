package capture

import "context"

func openComposedStream(ctx context.Context, _ Screen, streamer Streamer, req StreamRequest) (Stream, error) {
	if req.Window != 0 || len(req.Protected) > 0 {
		return nil, ErrNoStream
	}
	return streamer.Stream(ctx, req.Area, req.Pointer)
}

func composesBeneath(context.Context, Screen) bool { return false }
