package capture

import "context"

func openSceneStream(context.Context, Screen, Streamer, SceneReader, StreamRequest) (Stream, error) {
	return nil, ErrNoStream
}

func sceneSeesBeneath(context.Context, Screen, SceneReader) bool { return false }
