// Package live makes a stream of frames out of a source of changes, and draws the pointer into it.
// The X11 and Windows back ends share it.
package live

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/draw"
	"time"

	"snapfall/internal/picture"
)

// ErrMonitorsChanged ends a stream whose area may no longer mean what the user chose.
var ErrMonitorsChanged = errors.New("a monitor was added, removed or changed; start again with the new arrangement")

// Source keeps a picture up to date. Its coordinates are those of the picture's bounds.
type Source interface {
	// Wait returns when the picture or the pointer may have changed, or when due delivers. due may be nil.
	Wait(ctx context.Context, due <-chan time.Time) error
	// Read updates dst, which is the same in every call, and returns what it has changed.
	// After an error, dst is as it was, and the next call makes up for it.
	Read(ctx context.Context, dst *image.RGBA) (picture.Region, error)
	// Cursor returns the pointer's picture at its place, or nil. Its pixels are not changed later.
	Cursor() *image.RGBA
	Close()
}

// Stream is a capture.Stream of a Source.
type Stream struct {
	// Source may be replaced before the first call of Next, and so may Area.
	Source Source
	Area   image.Rectangle

	canvas *image.RGBA
	frame  picture.Frame
	begun  bool
	// cursor is the pointer as it is drawn, and beneath is what it covers.
	cursor  image.RGBA
	beneath image.RGBA
}

// Next waits for a change, and returns the picture.
func (s *Stream) Next(ctx context.Context) (picture.Update, error) {
	if ctx.Err() != nil {
		return picture.Update{}, context.Cause(ctx)
	}
	if s.canvas == nil {
		s.canvas = image.NewRGBA(s.Area)
		draw.Draw(s.canvas, s.Area, image.Black, image.Point{}, draw.Src)
		s.frame = picture.Opaque(&image.RGBA{Pix: s.canvas.Pix, Stride: s.canvas.Stride, Rect: s.Area.Sub(s.Area.Min)})
	}
	if s.begun {
		if err := s.Source.Wait(ctx, nil); err != nil {
			return picture.Update{}, err
		}
	}
	changed, err := s.read(ctx)
	if err != nil {
		return picture.Update{}, err
	}
	if !s.begun {
		s.begun = true
		changed = picture.Region{s.Area}
	}
	return picture.Update{Frame: s.frame, Changed: Shift(changed, image.Point{}.Sub(s.Area.Min))}, nil
}

// read updates the canvas beneath the pointer, and draws the pointer again.
func (s *Stream) read(ctx context.Context) (picture.Region, error) {
	ctx, cancel := WithGrace(ctx)
	defer cancel()
	draw.Draw(s.canvas, s.beneath.Rect, &s.beneath, s.beneath.Rect.Min, draw.Src)
	defer s.drawCursor()
	changed, err := s.Source.Read(ctx, s.canvas)
	if err != nil {
		return nil, err
	}
	var cursor image.RGBA
	if now := s.Source.Cursor(); now != nil && now.Rect.Overlaps(s.Area) {
		cursor = *now
	}
	if cursor.Rect != s.cursor.Rect || !bytes.Equal(cursor.Pix, s.cursor.Pix) {
		changed = changed.With(picture.Region{s.cursor.Rect}.Within(s.Area))
		changed = changed.With(picture.Region{cursor.Rect}.Within(s.Area))
	}
	s.cursor = cursor
	return changed, nil
}

func (s *Stream) drawCursor() {
	place := s.cursor.Rect.Intersect(s.Area)
	Reshape(&s.beneath, place)
	draw.Draw(&s.beneath, place, s.canvas, place.Min, draw.Src)
	draw.Draw(s.canvas, place, &s.cursor, place.Min, draw.Over)
}

// Close ends the stream.
func (s *Stream) Close() { s.Source.Close() }

// WithGrace returns a context that ends a second after ctx. A caller's time-out limits the wait for a change.
// If it also cut short the reading of that change, a slow screen would pass for a still one.
func WithGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	const grace = time.Second
	longer, cancel := context.WithCancelCause(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() {
		select {
		case <-time.After(grace):
			cancel(context.Cause(ctx))
		case <-longer.Done():
		}
	})
	return longer, func() {
		stop()
		cancel(nil)
	}
}
