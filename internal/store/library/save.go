package library

import (
	"context"
	"errors"
	"fmt"
	"syscall"
	"time"
)

// SaveError says why a shot did not reach its target, and where it is instead.
type SaveError struct {
	Target string
	Cause  error
	// Rescued is the path of the picture, or empty if no folder would take it.
	Rescued string
}

func (e *SaveError) Error() string {
	cause := e.Cause
	// The rest of a system error names the temporary file, which would only confuse.
	if errno, ok := errors.AsType[syscall.Errno](cause); ok {
		cause = errno
	}
	if e.Rescued == "" {
		const advice = "no rescue folder could be written either, so free some space and try again"
		return fmt.Sprintf("cannot save to %s: %v; %s", e.Target, cause, advice)
	}
	return fmt.Sprintf("cannot save to %s: %v; the screenshot was rescued to %s", e.Target, cause, e.Rescued)
}

func (e *SaveError) Unwrap() error { return e.Cause }

// saver writes a shot to its target, or else to a rescue folder.
type saver struct {
	opts Options
	// stuck holds, by target, a write that ran out of time and has not returned.
	stuck map[string]<-chan Result
}

func (s *saver) save(shot Shot) Result {
	data, err := encode(shot, s.opts.Software)
	encoded := err == nil
	if encoded {
		result := s.put(shot.Target, shot, data)
		if result.Err == nil {
			if shot.WantPNG {
				result.PNG = s.asPNG(shot, data)
			}
			return result
		}
		err = result.Err
	}
	if shot.Failed != nil {
		close(shot.Failed)
	}
	if !encoded {
		// JPEG ends at 65,535 pixels a side, and WebP at 16,383.
		data = s.asPNG(shot, nil)
		shot.Format = PNG
	}
	failure := &SaveError{Target: shot.Target.String(), Cause: err}
	for _, dir := range s.opts.Rescue {
		rescue := s.put(RescueFolder(dir), shot, data)
		if rescue.Err == nil {
			failure.Rescued = rescue.Path
			break
		}
	}
	return Result{Err: failure}
}

// asPNG encodes a shot again, unless its data is PNG already.
func (s *saver) asPNG(shot Shot, data [][]byte) [][]byte {
	if shot.Format != PNG {
		shot.Format = PNG
		data, _ = encode(shot, s.opts.Software) // PNG takes any frame
	}
	return data
}

// put writes to a target with a time limit, since it can block, as a network folder does when its server is gone. A
// blocked system call cannot be stopped, so its goroutine is left behind. Until it returns, later shots for that target
// fail at once.
func (s *saver) put(target Target, shot Shot, data [][]byte) Result {
	timedOut := Result{Err: fmt.Errorf("it gave no answer in %v", s.opts.Timeout)}
	if earlier, ok := s.stuck[target.String()]; ok && len(earlier) == 0 {
		return timedOut
	}
	delete(s.stuck, target.String())

	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	limit := time.NewTimer(s.opts.Timeout)
	defer limit.Stop()
	done := make(chan Result, 1)
	go func() {
		path, err := target.put(ctx, saveRequest{
			shot:        shot,
			data:        data,
			journal:     s.opts.Journal,
			stopTimeout: func() { limit.Stop() },
		})
		done <- Result{Path: path, Err: err}
	}()
	select {
	case result := <-done:
		return result
	case <-limit.C:
		s.stuck[target.String()] = done
		return timedOut
	}
}
