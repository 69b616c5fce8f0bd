package fynehost

import (
	"context"
	"time"

	"snapfall/app/internal/ui"
	"snapfall/internal/system/xlib"
)

const openGLRemedy = "install your graphics driver or libgl1-mesa-dri"

// park takes the main thread from Fyne until a window is to be opened, or for as long as limit.
// The overlays go on meanwhile, and do not wait for Fyne's next frame.
func (l *loop) park(limit time.Duration) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	l.queue.Serve(&l.tickers, ctx.Done())
}

// runAlone is run for a loop that needs no window of Fyne's at first, and hands the main thread to Fyne's driver at
// startDriver. It calls driverStarted once Fyne has that thread. Until then, it ends when lost is closed.
func (l *loop) runAlone(lost <-chan struct{}, started, driverStarted func()) error {
	defer close(l.stopped)
	started()
	close(l.ready)
	for {
		needsDriver := l.queue.Serve(&l.tickers, lost)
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
		l.queue.GiveUpOnToolkit()
		l.driverAnswers <- failure
	}
}

// startDriver returns once Fyne has the main thread, or with the reason why it cannot have it.
func (l *loop) startDriver() error {
	<-l.ready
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
