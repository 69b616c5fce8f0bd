package fynehost

import (
	"time"

	"snapfall/app/internal/ui"
	"snapfall/internal/system/xlib"
)

// runWithoutDriver is run for a host that needs no window of Fyne's at first. It serves by itself until startDriver
// hands the main thread to Fyne, which then calls driverStarted. It ends when lost is closed.
func (l *loop) runWithoutDriver(lost <-chan struct{}, started, driverStarted func()) error {
	defer close(l.stopped)
	started()
	close(l.ready)
	for {
		answer, err := l.serveWithoutDriver(lost)
		if answer == nil {
			return err
		}
		err = xlib.RunUntilDisplayLost(func() {
			answer <- l.serve(func() {
				driverStarted()
				answer <- nil
			})
		})
		if err != nil || l.hasDriver.Load() {
			return err
		}
	}
}

// serveWithoutDriver returns where to answer a request for the driver, or nil if the loop is to end.
func (l *loop) serveWithoutDriver(lost <-chan struct{}) (chan<- error, error) {
	const frameTime = time.Second / 60
	frames := time.NewTicker(frameTime)
	defer frames.Stop()
	for !l.isQuitting.Load() {
		wasIdle := l.tickers.Empty()
		if wasIdle {
			frames.Stop()
		}
		select {
		case answer := <-l.driverRequests:
			return answer, nil
		case <-lost:
			if !l.isQuitting.Load() {
				return nil, ui.ErrDisplayLost
			}
		case <-frames.C:
			l.tickers.Tick(time.Now())
		case <-l.wake:
			for _, f := range l.takeQueue() {
				f()
			}
		}
		// The first frame of whatever has just begun does not wait.
		if wasIdle {
			frames.Reset(frameTime)
			l.tickers.Tick(time.Now())
		}
	}
	return nil, nil
}

// startDriver returns once Fyne has the main thread, or with the reason why it cannot have it.
func (l *loop) startDriver() error {
	if l.hasDriver.Load() {
		return nil
	}
	// There is room for the answer at the driver's start, and for that at its end.
	answer := make(chan error, 2)
	select {
	case l.driverRequests <- answer:
	case <-l.stopped:
		return errQuitting
	}
	select {
	case err := <-answer:
		return err
	case <-l.stopped:
		return errQuitting
	}
}
