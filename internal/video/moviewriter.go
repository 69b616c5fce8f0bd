package video

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"image"
	"io"
	"sync/atomic"
	"time"

	"snapfall/internal/picture"
	"snapfall/internal/video/ffmpeg"
	"snapfall/internal/video/fragment"
	"snapfall/internal/video/matroska"
	"snapfall/internal/video/sound"
	"snapfall/internal/video/yuv"
)

// encoderTimeout is for how long ffmpeg may give nothing back before it counts as hung.
const encoderTimeout = 10 * time.Second

var errEncoderEnded = errors.New("ffmpeg ended unexpectedly")

// fileSize returns the size of a recording of an area.
func (f Format) fileSize(area image.Point) image.Point {
	if f == GIF {
		return area
	}
	return yuv.EvenSize(area)
}

func (f Format) fragments() fragment.Container {
	if f == WebM {
		return fragment.WebM
	}
	return fragment.MP4
}

// writerParts is what a writer is given.
type writerParts struct {
	options  Options
	encoders encoders
	file     *liveFile
	clock    *clock
}

// movieWriter writes MP4 or WebM. ffmpeg is between two pipes, so the file is ours to write, and ffmpeg can be killed
// at any time.
type movieWriter struct {
	encoder  *ffmpeg.Encoder
	frame    *yuv.Frame
	interval time.Duration
	// capture and track are nil without sound.
	capture *sound.Capture
	track   *soundTrack
	// last is the time of the last frame, and saved what that was when a fragment last reached the file.
	last, saved atomic.Int64
}

func startMovie(ctx context.Context, parts writerParts, first picture.Update) (w *movieWriter, err error) {
	options := parts.options
	// To ffmpeg the rate says only how long the last frame lasts, which must be short for the film to end on time.
	options.FPS = max(options.FPS, 30)
	w = &movieWriter{frame: yuv.NewFrame(first.Frame.Rect.Size()), interval: time.Second / time.Duration(options.FPS)}
	header := matroska.Header{Size: w.frame.Size, FPS: options.FPS}
	if options.Audio != Silent {
		w.capture, err = sound.Open(ctx, options.Audio.devices()...)
		if err != nil {
			return nil, err
		}
		header.SampleRate = sound.Rate
	}
	w.encoder, err = parts.encoders.build.Encode(ffmpeg.Encoding{
		Container: ffmpeg.Container(options.Format),
		Codecs:    parts.encoders.codecs,
		Size:      w.frame.Size,
		FPS:       options.FPS,
		Comment:   parts.file.mark,
		Timeout:   encoderTimeout,
	}, func(output io.Reader) error { return w.save(parts.file, options.Format.fragments(), output) })
	if err != nil {
		return nil, cmp.Or(err, w.closeSound())
	}
	if w.capture != nil {
		w.track = &soundTrack{clock: parts.clock, mixer: w.capture.Mixer, out: w.encoder}
	}
	w.draw(first)
	if err := w.warmUp(ctx, header); err != nil {
		w.abort(err)
		return nil, cmp.Or(context.Cause(ctx), w.encoder.Close(), err, w.closeSound())
	}
	return w, nil
}

// abort kills ffmpeg, after a moment in which one that is ending anyway can say why.
func (w *movieWriter) abort(cause error) {
	select {
	case <-w.encoder.Ended():
	case <-time.After(time.Second):
		w.encoder.Kill(cause)
	}
}

// warmUp gives ffmpeg the first frame, and waits until it works. The clock starts after that, so that the film does
// not begin with dropped frames.
func (w *movieWriter) warmUp(ctx context.Context, header matroska.Header) error {
	stop := context.AfterFunc(ctx, func() { w.encoder.Kill(context.Cause(ctx)) })
	defer stop()
	if err := matroska.WriteHeader(w.encoder, header); err != nil {
		return err
	}
	w.encoder.AwaitTurn()
	if err := matroska.WriteBlock(w.encoder, matroska.Video, 0, w.frame.Pix); err != nil {
		return err
	}
	if w.track != nil {
		if err := w.track.begin(); err != nil {
			return err
		}
	}
	select {
	case <-w.encoder.Ended():
		return errEncoderEnded
	case <-w.encoder.Answered():
	case <-time.After(3 * time.Second): // another version may want more input first
	}
	if !stop() {
		return context.Cause(ctx)
	}
	return nil
}

// save appends ffmpeg's output to the file, in whole fragments.
func (w *movieWriter) save(file *liveFile, container fragment.Container, output io.Reader) error {
	output = bufio.NewReaderSize(output, 64<<10)
	var next bytes.Buffer
	for offset := int64(0); ; offset += int64(next.Len()) {
		next.Reset()
		if _, err := container.Copy(&next, output); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if _, err := file.WriteAt(next.Bytes(), offset); err != nil {
			return err
		}
		w.saved.Store(w.last.Load())
	}
}

func (w *movieWriter) draw(update picture.Update) bool {
	return w.frame.Draw(update.Frame.NRGBA, update.Changed)
}

func (w *movieWriter) write(at time.Duration) error {
	at = max(at.Round(time.Millisecond), time.Duration(w.last.Load())+time.Millisecond)
	w.last.Store(int64(at))
	w.encoder.AwaitTurn()
	return matroska.WriteBlock(w.encoder, matroska.Video, at, w.frame.Pix)
}

func (w *movieWriter) poll() error {
	select {
	case <-w.encoder.Ended():
		return errEncoderEnded
	default:
	}
	if w.track == nil {
		return nil
	}
	return w.track.advance()
}

func (w *movieWriter) close(end time.Duration) closed {
	var err error
	// The last frame lasts for one interval.
	if at := end - w.interval; at > time.Duration(w.last.Load()) {
		err = w.write(at)
	}
	if err == nil && w.track != nil {
		err = w.track.finish()
	}
	soundLost := w.closeSound()
	err = cmp.Or(w.encoder.Close(), err)
	if err != nil {
		end = time.Duration(w.saved.Load())
	}
	return closed{err: err, soundLost: soundLost, saved: end}
}

func (w *movieWriter) closeSound() error {
	if w.capture == nil {
		return nil
	}
	return w.capture.Close()
}
