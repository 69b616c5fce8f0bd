package video

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"sync"
	"time"

	"snapfall/internal/codec/gif"
	"snapfall/internal/picture"
	"snapfall/internal/sleep"
)

const (
	// heartbeat is how often the recorder looks at the clock and passes sound on.
	heartbeat = 200 * time.Millisecond
	// repeatAfter is when a still picture is written again, so that the file keeps up with the clock.
	repeatAfter = 380 * time.Millisecond
)

// writer turns frames into a file's bytes. One goroutine calls it.
type writer interface {
	// draw copies what has changed, and reports whether anything differs. It does not block.
	draw(picture.Update) bool
	// write adds the picture as it has been drawn, at a time of the film.
	write(at time.Duration) error
	// poll passes the sound on, and returns a failure that has happened meanwhile.
	poll() error
	// close ends the film at a time. It returns the first failure, in better words than the other methods have.
	close(end time.Duration) closed
}

// closed is how a writer has ended.
type closed struct {
	err, soundLost error
	// saved is about how much of the film is in the file.
	saved time.Duration
}

// timedUpdate is an update with its time in the film.
type timedUpdate struct {
	picture.Update
	at time.Duration
}

// Recorder is a recording under way. Any goroutine may call it.
type Recorder struct {
	clock  *clock
	file   *liveFile
	writer writer
	poster picture.Frame

	// updates go from the goroutine that reads the source to the one that writes. drawn gives their pixels back.
	updates chan timedUpdate
	drawn   chan struct{}

	stopOnce              sync.Once
	stopping, ended, done chan struct{}
	// sourceErr may be read once ended is closed, and the others once done is.
	sourceErr error
	result    Result
	err       error
}

// Start returns once the first frame has been taken. ctx limits only the start. If it fails, Path is as it was.
func Start(ctx context.Context, source Source, options Options) (*Recorder, error) {
	if options.FPS < 1 || options.FPS > MaxFPS {
		return nil, fmt.Errorf("cannot record %d frames a second; choose from 1 to %d", options.FPS, MaxFPS)
	}
	if options.Duration < 0 {
		return nil, fmt.Errorf("cannot record for %v; give a time above zero", options.Duration)
	}
	found, err := findEncoders(ctx, options.Format, options.Audio)
	if err != nil {
		return nil, err
	}
	file, err := newLiveFile(options)
	if err != nil {
		return nil, err
	}
	first, err := source.Next(ctx)
	if err != nil {
		return nil, err
	}
	if first.Frame.NRGBA == nil || first.Frame.Rect.Empty() {
		return nil, errors.New("the area to record is empty; choose a larger one")
	}
	first.Changed = picture.Region{first.Frame.Rect}
	r := &Recorder{
		clock:    newClock(options.Duration),
		file:     file,
		updates:  make(chan timedUpdate),
		drawn:    make(chan struct{}),
		stopping: make(chan struct{}),
		ended:    make(chan struct{}),
		done:     make(chan struct{}),
	}
	if options.Format == GIF {
		options.FPS = min(options.FPS, gif.MaxFPS)
	}
	r.writer, err = startWriter(ctx, writerParts{options, found, file, r.clock}, first)
	if err != nil {
		file.release()
		return nil, err
	}
	r.poster = padded(first.Frame, options.Format.fileSize(first.Frame.Rect.Size()))
	r.clock.resume()
	go r.read(source, time.Second/time.Duration(options.FPS))
	go r.run()
	return r, nil
}

func startWriter(ctx context.Context, parts writerParts, first picture.Update) (writer, error) {
	if parts.options.Format == GIF {
		return startGIF(parts.file, first)
	}
	return startMovie(ctx, parts, first)
}

// Pause stops picture, sound and the clock. No frame that is read after it was called gets into the file.
func (r *Recorder) Pause() { r.clock.pause() }

// Resume undoes Pause.
func (r *Recorder) Resume() { r.clock.resume() }

// Elapsed returns the length so far.
func (r *Recorder) Elapsed() time.Duration { return r.clock.elapsed() }

// Stop ends the recording, and does not wait.
func (r *Recorder) Stop() {
	r.stopOnce.Do(func() {
		r.clock.stop()
		close(r.stopping)
	})
}

// Ended is closed when nothing more is recorded, and the source is no longer used. The file may not be finished yet.
func (r *Recorder) Ended() <-chan struct{} { return r.ended }

// Wait returns the finished file. It fails only if nothing playable is left.
func (r *Recorder) Wait() (Result, error) {
	<-r.done
	return r.result, r.err
}

// read takes frames from the source until the recording stops. While the writer is busy it takes none, so frames are
// dropped and none queue up.
func (r *Recorder) read(source Source, interval time.Duration) {
	defer close(r.ended)
	defer r.Stop()
	// skipped is what has changed in frames that were read during a pause.
	var skipped image.Rectangle
	for due := interval; ; {
		running := r.clock.awaitRunning(r.stopping)
		if running == nil {
			return
		}
		if sleep.For(running, due-r.clock.elapsed()) != nil {
			continue
		}
		update, err := source.Next(running)
		at := r.clock.elapsed()
		switch {
		case running.Err() != nil:
			skipped = skipped.Union(update.Changed.Bounds())
			continue
		case r.clock.isOver():
			return
		case err != nil:
			r.sourceErr = err
			return
		}
		if !skipped.Empty() {
			update.Changed = update.Changed.With(picture.Region{skipped})
			skipped = image.Rectangle{}
		}
		select {
		case r.updates <- timedUpdate{update, at}:
			<-r.drawn
		case <-r.stopping:
			return
		}
		// A frame that was a little late does not shift the later ones.
		due = max(due+interval, at+interval/4)
	}
}

// run writes the film, and then finishes its file.
func (r *Recorder) run() {
	defer close(r.done)
	err := r.writeFrames()
	r.Stop()
	<-r.ended
	end := r.writer.close(r.clock.elapsed())
	stopped := cmp.Or(end.err, err, r.sourceErr)
	info, err := r.file.finish(Info{Size: r.poster.Rect.Size(), Duration: end.saved})
	if err != nil {
		r.err = cmp.Or(stopped, err)
		return
	}
	r.result = Result{Info: info, Poster: r.poster, Stopped: stopped, SoundLost: end.soundLost}
}

func (r *Recorder) writeFrames() (err error) {
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	var last time.Duration
	take := func(update timedUpdate) error {
		differs := r.writer.draw(update.Update)
		r.drawn <- struct{}{}
		if !differs {
			return nil
		}
		last = update.at
		return r.writer.write(last)
	}
	for err == nil && !r.clock.isOver() {
		select {
		case <-r.stopping:
			return nil
		case update := <-r.updates:
			err = take(update)
		case <-ticker.C:
			// A frame that waits is older than a repetition would be, so it goes first.
			select {
			case update := <-r.updates:
				err = take(update)
			default:
				if now := r.clock.elapsed(); now-last >= repeatAfter && !r.clock.isOver() {
					last = now
					err = r.writer.write(now)
				}
			}
			err = cmp.Or(err, r.writer.poll())
		}
	}
	return err
}

// padded copies a frame, and repeats its last column and row if the size is a pixel larger.
func padded(frame picture.Frame, size image.Point) picture.Frame {
	out := image.NewRGBA(image.Rectangle{Max: size})
	extra := size.Sub(frame.Rect.Size())
	for _, shift := range []image.Point{extra, {X: extra.X}, {Y: extra.Y}, {}} {
		draw.Draw(out, frame.Rect.Add(shift), frame.Premultiplied(), frame.Rect.Min, draw.Src)
	}
	poster := picture.Opaque(out)
	poster.Density = frame.Density
	return poster
}
