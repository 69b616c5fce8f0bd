// Package scrolling makes one long picture of what scrolls in a region. It turns the wheel or follows the user,
// waits for each frame to rest, and proves each seam.
package scrolling

import (
	"context"
	"errors"
	"image"

	"snapfall/internal/picture"
)

// Source is a capture.Stream of the region.
type Source interface {
	Next(ctx context.Context) (picture.Update, error)
}

// Wheel is a capture.Wheel inside the region.
type Wheel interface {
	// Turn is also called without clicks, to learn whether the user has interrupted.
	Turn(ctx context.Context, clicks image.Point) error
}

// Options says how to scroll.
type Options struct {
	Horizontal bool
	// MaxLength is the most pixels along the direction of scrolling. A picture is also limited by its memory.
	MaxLength int
	// Wheel is nil if the user scrolls. Pointer is then zero, and otherwise its place in the frames.
	Wheel   Wheel
	Pointer image.Point
	// First, if it is set, is the frame of the source's first update, which was read before the wheel moved the
	// pointer. It shows the page without a hover effect.
	First picture.Frame
	// FollowsAfter reports whether the user takes over after an error of the wheel. If it is nil, the capture ends.
	FollowsAfter func(error) bool
	// Progress, if it is set, is called whenever the picture has grown or its state has changed. It must not block.
	Progress func(Progress)
	// ThumbnailSize is the most that Progress.Thumbnail measures.
	ThumbnailSize image.Point
}

// Progress is the state of a capture.
type Progress struct {
	Size image.Point
	// Thumbnail is the picture so far, or its latest part, and belongs to the receiver.
	Thumbnail *image.RGBA
	// Automatic is set while the wheel is turned by itself.
	Automatic bool
	// Lost is set while the screen shows nothing that is known, so that the user has to scroll back.
	Lost  bool
	Exact bool
}

// Result is a long picture.
type Result struct {
	Frame picture.Frame
	// Exact is set if every pixel is proved to be in its place.
	Exact bool
	// Inexact says why it is not exact, in words for the user.
	Inexact string
	// Stopped says why it ended early: a limit, or the error of the source or the wheel.
	// It is nil at the end of the page, and when the context has ended, but for ErrLost.
	Stopped error
}

// ErrTooLarge is in Result.Stopped when the picture has filled the memory that it may take.
var ErrTooLarge = errors.New("the picture reached the greatest size that Snapfall keeps in memory")

// ErrNoOverlap is in Result.Stopped when one click of the wheel left nothing to join.
var ErrNoOverlap = errors.New("one click of the wheel changed the whole region; choose a larger one, or scroll by hand")

// ErrLost is in Result.Stopped when the user ended while the screen showed nothing that is in the picture.
var ErrLost = errors.New("the page jumped too far to be followed")

// ErrMaxLength is in Result.Stopped when the picture has reached Options.MaxLength.
var ErrMaxLength = errors.New("the picture reached its greatest length")

// Capture gathers a picture until the page ends, a limit is reached, something fails or ctx ends. All of these keep
// what has been gathered. It fails only if there was not even one frame.
func Capture(ctx context.Context, source Source, opts Options) (Result, error) {
	return capture(ctx, source, opts, limits{pixels: picture.MaxPixels, bytes: maxFrameBytes})
}
