package ticker

import "time"

// Serve is a main loop without a toolkit. It ticks the list sixty times a second, and sleeps while that is empty.
// Each time that it is woken it calls work, until that returns false or stop is closed.
func (l *List) Serve(wake, stop <-chan struct{}, work func() (again bool)) {
	const frameTime = time.Second / 60
	frames := time.NewTicker(frameTime)
	defer frames.Stop()
	for {
		wasIdle := l.Empty()
		if wasIdle {
			frames.Stop()
		}
		select {
		case <-stop:
			return
		case <-frames.C:
			l.Tick(time.Now())
		case <-wake:
			again := work()
			if !again {
				return
			}
		}
		// The first frame of whatever has just begun does not wait.
		if wasIdle {
			frames.Reset(frameTime)
			l.Tick(time.Now())
		}
	}
}
