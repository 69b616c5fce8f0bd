package fynehost

import (
	"sync/atomic"

	"snapfall/app/internal/ui"
	"snapfall/internal/system/xlib"
)

// lateDriver runs a loop that needs no window of Fyne's at first, and hands it to Fyne's driver on request.
type lateDriver struct {
	loop       *loop
	isQuitting atomic.Bool
	// request is where to answer one that is waiting. It belongs to the main thread.
	request chan<- error
}

// run is loop.run. It calls driverStarted once Fyne has the main thread. Until then, it ends when lost is closed.
func (d *lateDriver) run(lost <-chan struct{}, started, driverStarted func()) error {
	l := d.loop
	defer close(l.stopped)
	started()
	close(l.ready)
	for {
		d.request = nil
		l.tickers.Serve(l.wake, lost, func() bool {
			for _, f := range l.takeQueue() {
				f()
			}
			return d.request == nil && !d.isQuitting.Load()
		})
		if d.isQuitting.Load() {
			return nil
		}
		if d.request == nil {
			return ui.ErrDisplayLost
		}
		err := xlib.RunUntilDisplayLost(func() {
			d.request <- l.serve(func() {
				driverStarted()
				d.request <- nil
			})
		})
		if err != nil || l.hasDriver.Load() {
			return err
		}
	}
}

// start returns once Fyne has the main thread, or with the reason why it cannot have it. One call runs at a time.
func (d *lateDriver) start() error {
	if d.loop.hasDriver.Load() {
		return nil
	}
	// There is room for the answer at the driver's start, and for that at its end.
	answer := make(chan error, 2)
	if err := d.loop.do(func() { d.request = answer }); err != nil {
		return err
	}
	select {
	case err := <-answer:
		return err
	case <-d.loop.stopped:
		return errQuitting
	}
}

func (d *lateDriver) quit() {
	d.isQuitting.Store(true)
	d.loop.quit()
}
