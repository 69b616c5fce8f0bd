package gnome

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/compositor"
	"snapfall/internal/sleep"
)

// oldExtensionError is compositor.ErrUnavailable for an extension that serves screenshots, but has no feeds.
type oldExtensionError struct{}

func (oldExtensionError) Error() string {
	return "GNOME still runs Snapfall's extension from before the upgrade, which cannot record or scroll; " +
		"log out and in again"
}

func (oldExtensionError) Unwrap() error { return compositor.ErrUnavailable }

// pixelRect is an area of a monitor's own pixels.
type pixelRect struct{ X, Y, Width, Height int32 }

func pixelRectOf(r image.Rectangle) pixelRect {
	return pixelRect{X: int32(r.Min.X), Y: int32(r.Min.Y), Width: int32(r.Dx()), Height: int32(r.Dy())}
}

func (r pixelRect) bounds() image.Rectangle {
	return image.Rect(0, 0, int(r.Width), int(r.Height)).Add(image.Pt(int(r.X), int(r.Y)))
}

type partRequest struct {
	Monitor monitorRequest
	Own     pixelRect
}

// pieceHeader describes a piece whose pixels follow on the socket.
type pieceHeader struct {
	Part int32
	Own  pixelRect
}

// CheckFeeds returns nil if the extension answers us, and is new enough.
func (s Shell) CheckFeeds(ctx context.Context) error {
	_, err := s.call(ctx, "CheckFeeds")
	if errors.Is(err, compositor.ErrUnavailable) && s.Check(ctx) == nil {
		return oldExtensionError{}
	}
	return err
}

// feed asks for what has changed whenever the extension wakes it.
type feed struct {
	job
	parts   []compositor.MonitorPart
	started bool
	// memory holds the pixels of the last pieces.
	memory []byte
}

// OpenFeed implements compositor.Feeder.
func (s Shell) OpenFeed(ctx context.Context, request compositor.FeedRequest) (compositor.Feed, error) {
	if err := s.CheckFeeds(ctx); err != nil {
		return nil, err
	}
	parts := make([]partRequest, len(request.Parts))
	for i, part := range request.Parts {
		parts[i] = partRequest{Monitor: requestFor(part.Monitor), Own: pixelRectOf(part.Own)}
	}
	started, err := s.startJob(ctx, "OpenFeed", parts, request.Pointer, handlesOf(request.Cards))
	if err != nil {
		return nil, err
	}
	return &feed{job: started, parts: request.Parts}, nil
}

// Read implements compositor.Feed.
func (f *feed) Read(ctx context.Context) ([]compositor.Piece, error) {
	const animationPause = 30 * time.Millisecond
	if f.started {
		if err := f.awaitWake(ctx); err != nil {
			return nil, err
		}
	}
	for {
		pieces, err := f.readPieces(ctx)
		f.started = f.started || len(pieces) > 0
		if err != nil || f.started {
			return pieces, err
		}
		// An animation holds up the first picture.
		if err := sleep.For(ctx, animationPause); err != nil {
			return nil, err
		}
	}
}

func (f *feed) readPieces(ctx context.Context) (pieces []compositor.Piece, err error) {
	ctx, cancel := uninterrupted(ctx)
	defer cancel()
	err = f.shell.stream(ctx, "ReadFeed", []any{f.name}, func(reply *dbus.Call, socket io.Reader) error {
		var headers []pieceHeader
		if err := reply.Store(&headers); err != nil {
			return err
		}
		f.memory = f.memory[:0]
		for _, h := range headers {
			piece, err := f.readPiece(h, socket)
			if err != nil {
				return err
			}
			pieces = append(pieces, piece)
		}
		return nil
	})
	return pieces, err
}

func (f *feed) readPiece(h pieceHeader, socket io.Reader) (compositor.Piece, error) {
	part := int(h.Part)
	bounds := h.Own.bounds()
	if part < 0 || part >= len(f.parts) || bounds.Empty() || !bounds.In(f.parts[part].Own) {
		return compositor.Piece{}, fmt.Errorf("%v of part %d was not asked for", bounds, part)
	}
	start := len(f.memory)
	size := 4 * bounds.Dx() * bounds.Dy()
	f.memory = slices.Grow(f.memory, size)[:start+size]
	pixels := f.memory[start:]
	if _, err := io.ReadFull(socket, pixels); err != nil {
		return compositor.Piece{}, fmt.Errorf("the image is incomplete (%w)", err)
	}
	premultiply(pixels)
	makeOpaque(pixels)
	return compositor.Piece{Part: part, Image: &image.RGBA{Pix: pixels, Stride: 4 * bounds.Dx(), Rect: bounds}}, nil
}

// Close implements compositor.Feed.
func (f *feed) Close() { f.socket.Close() }
