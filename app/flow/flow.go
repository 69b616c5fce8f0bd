// Package flow owns the life of one screenshot: wait, clear the screen, grab,
// select, then save and present side by side. It makes no calls to Fyne or the OS.
package flow

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"snapfall/capture"
)

// Timeout is how long anything waits for another process.
const Timeout = 10 * time.Second

// Flow runs requests. They have the screen one at a time, in the order they
// came, while earlier saves run on.
type Flow struct {
	Parts

	// screenLock holds a token while some request has the screen.
	screenLock chan struct{}
	// closing ends the waits that only the user could end.
	closing context.Context
	close   context.CancelFunc

	mu      sync.Mutex
	running sync.WaitGroup
	recent  []Record
}

// Record is a request that has ended.
type Record struct {
	Time   time.Time `json:"time"`
	Kind   Kind      `json:"kind"`
	Source Source    `json:"source"`
	Outcome
}

// New returns a flow that takes requests.
func New(parts Parts) *Flow {
	f := &Flow{Parts: parts, screenLock: make(chan struct{}, 1)}
	f.closing, f.close = context.WithCancel(context.Background())
	return f
}

// Run takes a screenshot. It returns as soon as the file is on disk, with a
// channel that is closed when the preview has gone. Ending ctx cancels the
// request, unless its picture has been taken.
func (f *Flow) Run(ctx context.Context, req Request) (Outcome, <-chan struct{}) {
	if !f.beginRequest() {
		return OutcomeOf(errClosing), Unseen().Done()
	}
	defer f.running.Done()
	began := time.Now()
	// userCtx is for the waits that only the user could end, which Close and the stop command cancel.
	userCtx, cancel := context.WithCancel(ctx)
	defer cancel()
	stop := context.AfterFunc(f.closing, cancel)
	defer stop()

	reserved := &reservation{streams: f.Streams, stop: cancel}
	outcome, showing, err := f.run(ctx, userCtx, &req, reserved)
	if errors.Is(err, context.Canceled) {
		err = ErrCancelled
	}
	if err != nil {
		outcome = OutcomeOf(err)
		showing = Unseen()
	}
	reserved.end(outcome)
	f.record(Record{began, req.listedKind(), req.Source, outcome}, err)
	f.notifyOf(req, outcome, err)
	return outcome, showing.Done()
}

// notifyOf tells the user what the preview does not.
func (f *Flow) notifyOf(req Request, outcome Outcome, err error) {
	switch {
	case errors.Is(err, capture.ErrNotAllowed) && f.NotAllowed != nil:
		f.NotAllowed()
	case errors.Is(err, capture.ErrRefused):
		// Some desktops refuse without having asked.
		f.notifyOfFailure(req, err.Error())
	case errors.Is(err, errNoText):
		f.Notify("No text was found", "")
	case outcome.Rescued != "":
		f.Notify("Screenshot saved elsewhere", outcome.Error)
	case outcome.Status == Failed && err == nil:
		f.Notify("Only a part was saved", outcome.Error)
	case outcome.Status == Failed && !errors.Is(err, ErrBusy) && !errors.Is(err, errLocked):
		f.notifyOfFailure(req, outcome.Error)
	case outcome.Warning != "" && req.Record != nil:
		f.Notify("Recording saved", outcome.Warning)
	case outcome.Warning != "":
		f.Notify("Screenshot saved", outcome.Warning)
	}
}

func (f *Flow) notifyOfFailure(req Request, reason string) {
	if req.Record != nil {
		f.Notify("Recording failed", reason)
	} else {
		f.Notify("Screenshot failed", reason)
	}
}

// run is the whole life of a request, which the user may change in the selector.
func (f *Flow) run(ctx, userCtx context.Context, req *Request, reserved *reservation) (Outcome, Showing, error) {
	shot, err := f.acquire(ctx, userCtx, req, reserved)
	switch {
	case err != nil:
		return Outcome{}, nil, err
	case req.extracts():
		f.unlockScreen()
		outcome, err := f.extract(userCtx, *req, shot.Frame)
		return outcome, Unseen(), err
	case req.Scroll != nil:
		f.unlockScreen()
		return f.scroll(userCtx, *req, shot)
	case req.Record != nil:
		f.unlockScreen()
		return f.film(userCtx, *req, shot)
	default:
		return f.save(*req, shot)
	}
}

// save writes a shot and presents it, side by side. It releases the screen lock.
func (f *Flow) save(req Request, shot Shot) (Outcome, Showing, error) {
	shot.After = afterOf(req, shot.Settings)
	file := saveOptions(req, shot.Settings)
	file.Frame = shot.Frame
	file.Taken = shot.Taken
	file.Title = shot.Window.Title
	file.App = shot.Window.Class
	failed := make(chan struct{})
	file.Failed = failed
	saving := f.Saver.Save(file)
	showing := Unseen()
	if req.Target == nil {
		shot.More = f.more(req, shot)
		showing = f.Feedback.Present(shot)
	}
	f.unlockScreen()
	if req.Kind == Region {
		awaitRemembered := f.remember(shot.From.Intersect(shot.Displays.Bounds()))
		defer awaitRemembered()
	}

	withdraw := sync.OnceFunc(showing.Withdraw)
	saved := awaitSave(saving, failed, withdraw)
	outcome, err := f.deliver(file, saved, shot.Settings)
	if err != nil {
		withdraw()
		return Outcome{}, nil, err
	}
	if req.Target != nil {
		outcome.From = shot.From
	}
	showing.Saved(outcome.Path)
	return outcome, showing, nil
}

// acquire waits for the screen and takes the picture, more than once if the user asks for that in the selector.
// It changes the request as they do there. Unless it fails, it returns with the screen lock held.
func (f *Flow) acquire(ctx, userCtx context.Context, req *Request, reserved *reservation) (Shot, error) {
	for {
		if err := reserved.take(userCtx, *req); err != nil {
			return Shot{}, err
		}
		if req.Delay > 0 {
			select {
			case <-time.After(req.Delay):
			case <-userCtx.Done():
				return Shot{}, ErrCancelled
			}
		}
		if err := f.lockScreen(ctx); err != nil {
			return Shot{}, err
		}
		shot, err := f.take(ctx, userCtx, *req)
		if err != nil {
			f.unlockScreen()
			return Shot{}, err
		}
		*req = req.following(shot.pick, shot.Selector)
		if !shot.pick.wantsNewPicture() {
			return shot, nil
		}
		f.unlockScreen()
	}
}

// Hold clears the screen for a grab by another process, and keeps requests waiting until release.
func (f *Flow) Hold(ctx context.Context) (release func(), err error) {
	if err := f.lockScreen(ctx); err != nil {
		return nil, err
	}
	ctx, cancel := WithTimeout(ctx)
	defer cancel()
	releaseNotices, err := f.Feedback.Clear(ctx)
	if err != nil {
		f.unlockScreen()
		return nil, err
	}
	return func() {
		releaseNotices()
		f.unlockScreen()
	}, nil
}

func (f *Flow) lockScreen(ctx context.Context) error {
	select {
	case f.screenLock <- struct{}{}:
	case <-ctx.Done():
		return ErrCancelled
	}
	if f.Claim.Held() {
		f.unlockScreen()
		return ErrBusy
	}
	return nil
}

func (f *Flow) unlockScreen() { <-f.screenLock }

// WithTimeout limits a wait for the display.
func WithTimeout(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeoutCause(ctx, Timeout, errDisplayTimeout)
}

// beginRequest counts a request for Close to wait for. It reports false once Close has been called.
func (f *Flow) beginRequest() bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.closing.Err() != nil {
		return false
	}
	f.running.Add(1)
	return true
}

// Close refuses new requests, cancels delays and the selector, and returns once
// every other request has its file.
func (f *Flow) Close() {
	f.mu.Lock()
	f.close()
	f.mu.Unlock()
	f.running.Wait()
}

func (f *Flow) record(r Record, err error) {
	const kept = 10
	f.Log.Info("request", "kind", r.Kind, "source", r.Source, "status", r.Status,
		"took", time.Since(r.Time), "error", err)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.recent = append(f.recent[max(0, len(f.recent)-kept+1):], r)
}

// Recent returns the latest requests, oldest first.
func (f *Flow) Recent() []Record {
	f.mu.Lock()
	defer f.mu.Unlock()
	return slices.Clone(f.recent)
}

// Unseen returns the Showing of a shot that gets no preview.
func Unseen() Showing {
	done := make(unseen)
	close(done)
	return done
}

type unseen chan struct{}

func (unseen) Saved(string)            {}
func (unseen) Withdraw()               {}
func (u unseen) Done() <-chan struct{} { return u }
