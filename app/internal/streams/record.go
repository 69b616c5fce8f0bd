package streams

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/video"
)

// recordOptions fills in the settings, and checks what may have come through the socket.
func recordOptions(asked flow.RecordOptions, s settings.Settings) (video.Options, error) {
	format, formatErr := video.ParseFormat(string(cmp.Or(asked.Format, s.RecordFormat)))
	if format == video.GIF {
		s.RecordAudio = video.Silent // only sound that is asked for by name is refused
	}
	audio, audioErr := video.ParseAudio(string(*cmp.Or(asked.Audio, &s.RecordAudio)))
	fps := cmp.Or(asked.FPS, s.RecordFPS)
	if fps < 1 || fps > video.MaxFPS {
		return video.Options{}, fmt.Errorf("%d is not a frame rate from 1 to %d", fps, video.MaxFPS)
	}
	options := video.Options{Format: format, FPS: fps, Audio: audio, Duration: max(0, asked.Duration)}
	return options, cmp.Or(formatErr, audioErr)
}

// Record implements flow.Streams.
func (r *Runner) Record(ctx context.Context, req flow.Request, shot flow.Shot) (flow.Streamed, error) {
	options, err := recordOptions(*req.Record, shot.Settings)
	if err != nil {
		return flow.Streamed{}, err
	}
	file, err := r.chooseFile(req, shot, options.Format)
	if err != nil {
		return flow.Streamed{}, err
	}
	defer file.discardIfEmpty()
	options.Path = file.path
	options.Journal = r.Journal

	recorder, v, err := r.film(ctx, req, shot, options)
	if err != nil {
		return flow.Streamed{}, err
	}
	result, err := recorder.Wait()
	if err != nil {
		return flow.Streamed{}, err
	}
	film := flow.Streamed{
		Frame:    result.Poster,
		From:     v.area,
		Format:   options.Format,
		Size:     result.Size,
		Duration: result.Duration,
		Failure:  result.Stopped,
	}
	var closed, silent string
	if errors.Is(result.Stopped, capture.ErrClosed) {
		film.Failure = nil
		closed = "it ends where the window closed"
	}
	if result.SoundLost != nil {
		silent = "a part of it has no sound: " + result.SoundLost.Error()
	}
	film.Warning = joinWarnings(closed, silent, v.warning())
	file.path = result.Path // another file may have taken its name meanwhile
	film.Path, err = file.deliver()
	return film, err
}

// film returns when the recording has ended and the control is gone. The file may not be finished yet.
func (r *Runner) film(
	ctx context.Context, req flow.Request, shot flow.Shot, options video.Options,
) (*video.Recorder, view, error) {
	ctx, end := context.WithCancel(ctx)
	defer end()
	pauseClicks := make(chan struct{}, 1)
	spec := ControlSpec{
		Area:     shot.From,
		Displays: shot.Displays,
		Moves:    shot.Window.ID != 0,
		Done:     end,
		SwitchPause: func() {
			select {
			case pauseClicks <- struct{}{}:
			default:
			}
		},
	}
	v, err := r.open(ctx, req, spec, capture.StreamRequest{
		Window:    shot.Window.ID,
		Pointer:   req.Pointer == nil || *req.Pointer,
		Protected: shot.Settings.Protected,
	})
	if err != nil {
		return nil, v, err
	}
	defer v.close()
	starting, cancel := flow.WithTimeout(ctx)
	defer cancel()
	recorder, err := video.Start(starting, lockProofSource{stream: v.stream, locked: r.isLocked}, options)
	if err != nil {
		return nil, v, err
	}
	r.supervise(ctx, recorder, v.control, pauseClicks)
	return recorder, v, nil
}

// supervise keeps the timer going, and pauses for the user and for the lock, until the recording has ended.
func (r *Runner) supervise(
	ctx context.Context, recorder *video.Recorder, control Control, pauseClicks <-chan struct{},
) {
	const timerInterval = 250 * time.Millisecond
	var wg sync.WaitGroup
	defer wg.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	lockChanges := make(chan bool)
	wg.Go(func() {
		r.watchLock(ctx, func(locked bool) {
			select {
			case lockChanges <- locked:
			case <-ctx.Done():
			}
		})
	})

	timer := time.NewTicker(timerInterval)
	defer timer.Stop()
	var locked, userPaused, paused bool
	for {
		control.ShowTime(recorder.Elapsed(), paused)
		select {
		case <-recorder.Ended():
			return
		case <-ctx.Done():
			recorder.Stop()
			<-recorder.Ended()
			return
		case locked = <-lockChanges:
		case <-pauseClicks:
			userPaused = !userPaused
		case <-timer.C:
		}
		wanted := locked || userPaused
		switch {
		case wanted && !paused:
			recorder.Pause()
		case paused && !wanted:
			recorder.Resume()
		}
		paused = wanted
	}
}
