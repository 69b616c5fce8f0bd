package fynehost

import (
	"context"
	"time"

	"snapfall/app/internal/ui"
	"snapfall/internal/system/xlib"
)

const openGLRemedy = "install your graphics driver or libgl1-mesa-dri"

// serveAlone runs the queue and the frames without Fyne's driver, until something needs that or stop is closed.
// It reports whether something does.
func (l *loop) serveAlone(stop <-chan struct{}) (needsDriver bool) {
	l.tickers.Serve(l.wake, stop, func() bool {
		var queue []func()
		queue, needsDriver = l.takeQueueUnlessForDriver()
		for _, f := range queue {
			f()
		}
		return !needsDriver
	})
	return needsDriver
}

// takeQueueUnlessForDriver leaves the queue as it is if it holds anything for the driver.
func (l *loop) takeQueueUnlessForDriver() (queue []func(), needsDriver bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.needsDriver {
		return nil, true
	}
	queue = l.queue
	l.queue = nil
	return queue, false
}

// park takes the main thread from Fyne until a window is to be opened, or for as long as limit.
// The overlays go on meanwhile, and do not wait for Fyne's next frame.
func (l *loop) park(limit time.Duration) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	l.serveAlone(ctx.Done())
}

// runAlone is run for a loop that needs no window of Fyne's at first, and hands the main thread to Fyne's driver at
// startDriver. It calls driverStarted once Fyne has that thread. Until then, it ends when lost is closed.
func (l *loop) runAlone(lost <-chan struct{}, started, driverStarted func()) error {
	defer close(l.stopped)
	started()
	close(l.ready)
	for {
		needsDriver := l.serveAlone(lost)
		if l.isQuitting.Load() {
			return nil
		}
		if !needsDriver {
			return ui.ErrDisplayLost
		}
		var failure error
		err := xlib.RunUntilDisplayLost(func() {
			failure = l.serve(func() {
				driverStarted()
				l.driverAnswers <- nil
			})
		})
		if err != nil || l.hasDriver.Load() {
			return err
		}
		l.withdrawDriverRequest()
		l.driverAnswers <- failure
	}
}

// withdrawDriverRequest has the queue served without the driver again.
func (l *loop) withdrawDriverRequest() {
	l.mu.Lock()
	l.needsDriver = false
	l.mu.Unlock()
	l.wakeUp()
}

// startDriver returns once Fyne has the main thread, or with the reason why it cannot have it.
func (l *loop) startDriver() error {
	l.startingDriver.Lock()
	defer l.startingDriver.Unlock()
	if l.hasDriver.Load() {
		return nil
	}
	if err := l.doWithDriver(func() {}); err != nil {
		return err
	}
	select {
	case err := <-l.driverAnswers:
		return err
	case <-l.stopped:
		return errQuitting
	}
}
