package compositor

import (
	"context"
	"errors"
	"image"

	"snapfall/internal/windowlist"
)

// ErrLocked says that a compositor gives no picture and no window while the screen is locked.
var ErrLocked = errors.New("the screen is locked")

// MonitorPart is a part of a monitor.
type MonitorPart struct {
	Monitor
	// Own counts in the monitor's own pixels, from its corner.
	Own image.Rectangle
}

// FeedRequest says what a Feed shows.
type FeedRequest struct {
	Parts   []MonitorPart
	Pointer bool
	// Cards are the windows in whose place a card is drawn.
	Cards []Window
}

// Piece is an opaque picture of some of a monitor.
type Piece struct {
	// Part is an index into the request's parts.
	Part int
	// Image has its place among the monitor's own pixels as its bounds.
	Image *image.RGBA
}

// Feed follows parts of monitors until it is closed. One goroutine at a time may use it.
type Feed interface {
	// Read waits until something may have changed, and returns that. The first call returns all parts at once.
	// ctx ends only the wait, and leaves the feed usable. Any other failure ends it.
	// The pieces are good until the next call.
	Read(ctx context.Context) ([]Piece, error)
	Close()
}

// Feeder is a compositor that paints a Feed by itself, without Snapfall's overlays.
type Feeder interface {
	// CheckFeeds is Check for feeds.
	CheckFeeds(ctx context.Context) error
	OpenFeed(ctx context.Context, request FeedRequest) (Feed, error)
}

// ChangeLogger is a compositor that reports each change to the windows.
type ChangeLogger interface {
	OpenChangeLog(ctx context.Context) (windowlist.ChangeLog, error)
}

// Wheel sends wheel events to one point, and nothing else.
type Wheel interface {
	// Turn sends clicks: X to the right, and Y down. It sends none once there has been an interruption.
	Turn(ctx context.Context, clicks image.Point) (Interruption, error)
	// Close puts the pointer back, unless the user has moved it.
	Close()
}

// Interruption is what has stopped a Wheel, or empty.
type Interruption string

// The interruptions.
const (
	PointerMoved  Interruption = "moved"
	EscapePressed Interruption = "escape"
	PointCovered  Interruption = "covered"
)

// Scroller is a compositor that can send wheel events.
type Scroller interface {
	// OpenWheel moves the pointer to a point.
	OpenWheel(ctx context.Context, at image.Point) (Wheel, error)
}
