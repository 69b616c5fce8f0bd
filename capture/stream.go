package capture

import (
	"context"
	"errors"
	"image"

	"snapfall/internal/picture"
)

// ErrNoStream is the refusal of a back end that is no Streamer.
var ErrNoStream = errors.New("this desktop gives Snapfall only single screenshots, so it cannot record or scroll")

// Update is the next picture of a Stream.
type Update = picture.Update

// Stream follows a part of the screen until it is closed. One goroutine at a time may use it.
type Stream interface {
	// Next waits until the picture may have changed, and returns it as it is then. The first call does not wait.
	// Nothing is read between calls, so the caller sets the rate. If ctx ends first, the stream stays usable,
	// and no change is lost.
	Next(ctx context.Context) (Update, error)
	Close()
}

// Streamer is a back end that can follow an area of the screen, for recordings and scrolling screenshots.
type Streamer interface {
	// Stream shows the area as it is, in the own pixels of its monitor. ctx limits only the opening.
	Stream(ctx context.Context, area image.Rectangle, pointer bool) (Stream, error)
}

// StreamRequest says what a stream shows.
type StreamRequest struct {
	Area image.Rectangle
	// Window takes the place of Area. The stream follows it as it moves, shows nothing that covers it, keeps the size
	// that it had at first, and ends with ErrClosed.
	Window  WindowID
	Pointer bool
	// Protected lists the window classes that are cards in every frame.
	Protected []string
	// Overlay is where an overlay of ours lies on the desktop. The stream shows what is beneath it.
	// It may overlap the picture only if SeesBeneathOverlays.
	Overlay image.Rectangle
}

// OpenStream starts a stream. It refuses a request that the screen cannot honour. ctx limits only the opening.
func OpenStream(ctx context.Context, screen Screen, req StreamRequest) (Stream, error) {
	streamer, ok := backendOf(screen).(Streamer)
	if !ok {
		return nil, ErrNoStream
	}
	if _, ok := backendOf(screen).(SceneReader); ok {
		return openSceneStream(ctx, screen, streamer, req)
	}
	return openComposedStream(ctx, screen, streamer, req)
}

// SeesBeneathOverlays reports whether a stream can show what an overlay of ours covers.
func SeesBeneathOverlays(ctx context.Context, screen Screen) bool {
	if _, ok := backendOf(screen).(SceneReader); ok {
		return sceneSeesBeneath(ctx, screen)
	}
	return composesBeneath(ctx, screen)
}

// isFramedInStreams reports false for a window whose frame only the screen has.
func isFramedInStreams(w Window) bool { return len(w.Decoration) == 0 }

// ownArea returns a window with its frame, unless only the screen has that.
func ownArea(w Window) image.Rectangle { return areaOf(w, isFramedInStreams(w)) }
