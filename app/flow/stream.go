package flow

import (
	"context"
	"errors"
	"fmt"
	"image"
	"time"

	"snapfall/capture"
	"snapfall/internal/store/library"
	"snapfall/internal/video"
)

// ScrollOptions makes a request for a region or a window a scrolling screenshot.
type ScrollOptions struct {
	// Manual leaves the scrolling to the user.
	Manual     bool `json:",omitempty"`
	Horizontal bool `json:",omitempty"`
	// MaxLength is the most pixels along the direction of scrolling, or zero.
	MaxLength int `json:",omitempty"`
}

// RecordOptions makes a request a recording. An option left at zero follows the settings.
type RecordOptions struct {
	Format video.Format `json:",omitempty"`
	FPS    int          `json:",omitempty"`
	Audio  *video.Audio `json:",omitempty"`
	// Duration ends it by itself.
	Duration time.Duration `json:",omitempty"`
}

// Streams follows a part of the screen over time, for scrolling screenshots and recordings.
type Streams interface {
	// Offers reports whether this desktop has them.
	Offers() bool
	// Reserve refuses a request that cannot be served, as while another is under way in any process.
	// Until release, the stop command calls stop and is answered with the outcome.
	Reserve(ctx context.Context, req Request, stop func()) (release func(Outcome), err error)
	// Scroll and Record follow the place of a shot until they end by themselves or ctx ends, which keeps the result.
	Scroll(ctx context.Context, req Request, shot Shot) (Streamed, error)
	Record(ctx context.Context, req Request, shot Shot) (Streamed, error)
}

// Streamed is a long picture, or a recording that is on disk.
type Streamed struct {
	// Frame is the long picture, or the recording's first frame.
	Frame capture.Frame
	// From is the part of the desktop that it shows.
	From  image.Rectangle
	Exact bool

	Path     string
	Format   video.Format
	Size     image.Point
	Duration time.Duration

	// Warning is what the user should know of a result that is as they asked for.
	Warning string
	// Failure is the fault that has cut it short.
	Failure error
}

// IsStream reports whether the request is for a scrolling screenshot or a recording.
func (r Request) IsStream() bool { return r.Scroll != nil || r.Record != nil }

// listedKind is the kind under which a request is logged and listed.
func (r Request) listedKind() Kind {
	switch {
	case r.Scroll != nil:
		return Scrolling
	case r.Record != nil:
		return Recording
	default:
		return r.Kind
	}
}

// reservation is one request's hold on Streams, which it may need only after its selector.
type reservation struct {
	streams Streams
	stop    func()
	release func(Outcome)
}

// take does nothing for a request that needs no reservation, or has it.
func (r *reservation) take(ctx context.Context, req Request) (err error) {
	switch {
	case !req.IsStream() || r.release != nil:
		return nil
	case r.streams == nil:
		return capture.ErrNoStream
	case req.Kind == Provided:
		return errors.New("an image that is provided can be neither scrolled nor recorded")
	}
	r.release, err = r.streams.Reserve(ctx, req, r.stop)
	return err
}

func (r *reservation) end(outcome Outcome) {
	if r.release != nil {
		r.release(outcome)
	}
}

func (f *Flow) offersStreams() bool { return f.Streams != nil && f.Streams.Offers() }

// more returns the request that goes on from a screenshot by scrolling, if that makes sense.
func (f *Flow) more(req Request, shot Shot) *Request {
	isPart := req.Kind == Region || req.Kind == Window
	// A redaction would be missing in the new picture.
	if !isPart || req.IsStream() || shot.pick.Marked.NRGBA != nil || !f.offersStreams() {
		return nil
	}
	more := &Request{Kind: Region, Source: Preview, Region: shot.From, Scroll: &ScrollOptions{}}
	if shot.Window.ID != 0 {
		more.Kind = Window
		more.Window = capture.WindowChoice(shot.Window.ID.String())
	}
	return more
}

// scroll replaces a shot's picture with the long one, and saves that. It starts without the screen lock.
func (f *Flow) scroll(ctx context.Context, req Request, shot Shot) (Outcome, Showing, error) {
	long, err := f.Streams.Scroll(ctx, req, shot)
	if err != nil {
		return Outcome{}, nil, err
	}
	long.Frame.Density = shot.Displays.Density(long.From)
	shot.From = long.From
	shot.Frame, err = transformed(long.Frame, req.Transform)
	if err != nil {
		// It cannot be taken again as a screenshot can.
		shot.Frame = long.Frame
		long.Failure = errors.Join(long.Failure, err)
	}
	shot.Insets = firstScreenful(shot.Frame.Rect.Size(), long.From.Size())
	shot.Streamed = true
	f.screenLock <- struct{}{}
	outcome, showing, err := f.save(req, shot)
	if err != nil {
		return outcome, showing, err
	}
	outcome.Exact = &long.Exact
	return long.annotate(outcome, "the scrolling"), showing, nil
}

// firstScreenful returns the margins that leave the start of a long picture, in the proportions of its region.
func firstScreenful(long, region image.Point) capture.Insets {
	return capture.Insets{
		Bottom: max(0, long.Y-max(1, long.X*region.Y/region.X)),
		Right:  max(0, long.X-max(1, long.Y*region.X/region.Y)),
	}
}

// film records, and presents the first frame. It starts without the screen lock.
func (f *Flow) film(ctx context.Context, req Request, shot Shot) (Outcome, Showing, error) {
	film, err := f.Streams.Record(ctx, req, shot)
	if err != nil {
		return Outcome{}, nil, err
	}
	showing := Unseen()
	if req.Target == nil && film.Frame.NRGBA != nil {
		shot.Frame = film.Frame
		shot.From = film.From
		shot.After = ""
		shot.Streamed = true
		shot.Flashed = true // no shutter belongs to the end of a recording
		f.screenLock <- struct{}{}
		showing = f.Feedback.Present(shot)
		f.unlockScreen()
		showing.Saved(film.Path)
	}
	outcome := Outcome{
		Status:  Saved,
		Path:    film.Path,
		Width:   film.Size.X,
		Height:  film.Size.Y,
		Format:  library.Format(film.Format),
		Seconds: film.Duration.Round(time.Millisecond).Seconds(),
	}
	return film.annotate(outcome, "the recording"), showing, nil
}

// annotate adds the warning and the failure to the outcome of a file that has been saved.
func (s Streamed) annotate(outcome Outcome, subject string) Outcome {
	outcome.Warning = s.Warning
	if s.Failure != nil {
		outcome.Status = Failed
		outcome.Error = fmt.Sprintf("%s ended early: %v; what came before is saved", subject, s.Failure)
	}
	return outcome
}
