package scrolling

import (
	"context"
	"errors"
	"image"

	"snapfall/internal/picture"
	"snapfall/internal/scrolling/stitch"
)

// maxFrameBytes bounds the frames that are kept. Only a page that is full of large animations gets there before
// the picture has picture.MaxPixels.
const maxFrameBytes = 1536 << 20

// limits bounds a capture's memory: the pixels of the picture, and the bytes of the frames.
type limits struct{ pixels, bytes int }

// session is one capture.
type session struct {
	opts     Options
	screen   *screen
	stitcher *stitch.Stitcher
	// frameLength is a frame's length along the direction of scrolling.
	frameLength int
	// maxLength is the picture's greatest length, and maxLengthErr the reason for it.
	maxLength    int
	maxLengthErr error
	maxBytes     int
	// reported is the last progress, without its thumbnail.
	reported Progress
}

func capture(ctx context.Context, source Source, opts Options, most limits) (Result, error) {
	first := opts.First
	if first.NRGBA == nil {
		update, err := source.Next(ctx)
		if err != nil {
			return Result{}, err
		}
		first = update.Frame
	}
	if first.NRGBA == nil || first.Rect.Empty() {
		return Result{}, errors.New("the region is empty")
	}
	s := newSession(source, first, opts, most)
	stopped := s.run(ctx)
	if ctx.Err() != nil && !errors.Is(stopped, ErrLost) {
		stopped = nil
	}
	s.stitcher.EndSteps()
	if stopped == nil && s.stitcher.Length() > s.maxLength {
		stopped = s.maxLengthErr
	}
	img, inexact := s.stitcher.Finish(s.maxLength)
	frame := picture.Frame{NRGBA: img, Density: first.Density}
	return Result{Frame: frame, Exact: inexact == "", Inexact: inexact, Stopped: stopped}, nil
}

func newSession(source Source, first picture.Frame, opts Options, most limits) *session {
	reader := stitch.NewReader(opts.Horizontal)
	size := first.Rect.Size()
	s := &session{
		opts:         opts,
		screen:       &screen{source: source, reader: reader, size: size, frame: reader.Read(first.NRGBA)},
		maxLengthErr: ErrTooLarge,
		maxBytes:     most.bytes,
	}
	s.stitcher = stitch.New(reader, s.screen.frame, opts.Pointer)
	s.screen.scrolls = s.stitcher.Scrolls
	if opts.Horizontal {
		size = image.Pt(size.Y, size.X)
	}
	s.frameLength, s.maxLength = size.Y, max(most.pixels/size.X, 1)
	if opts.MaxLength > 0 && opts.MaxLength <= s.maxLength {
		s.maxLength, s.maxLengthErr = opts.MaxLength, ErrMaxLength
	}
	return s
}

// run scrolls or follows, and returns why it ended early.
func (s *session) run(ctx context.Context) error {
	if s.opts.Wheel == nil {
		return s.follow(ctx)
	}
	d := driver{session: s}
	err := d.run(ctx)
	if d.wheelErr == nil || ctx.Err() != nil || s.opts.FollowsAfter == nil || !s.opts.FollowsAfter(d.wheelErr) {
		return err
	}
	s.stitcher.EndSteps()
	return s.follow(ctx)
}

// checkLimits returns the limit that has been reached, if any. It lets the page go half a frame past the greatest
// length, so that the cut lies above a fixed footer.
func (s *session) checkLimits() error {
	switch {
	case s.stitcher.Length()-s.frameLength/2 > s.maxLength:
		return s.maxLengthErr
	case s.stitcher.Bytes() > s.maxBytes:
		return ErrTooLarge
	}
	return nil
}

// report tells the progress, if it has changed.
func (s *session) report(automatic, lost bool) {
	now := Progress{Size: s.stitcher.Size(s.maxLength), Automatic: automatic, Lost: lost, Exact: s.stitcher.Exact()}
	if s.opts.Progress == nil || now == s.reported {
		return
	}
	s.reported = now
	now.Thumbnail = s.stitcher.Thumbnail(s.opts.ThumbnailSize)
	s.opts.Progress(now)
}
