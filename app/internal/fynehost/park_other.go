//go:build !linux

package fynehost

import (
	"sync"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// park holds the main thread until there is work for it, or for as long as limit.
// It also ends at any event. On Windows, programs that broadcast one wait for
// every window's answer; on macOS, hotkeys and the tray are served by this thread.
func (l *loop) park(limit time.Duration) {
	woken := make(chan struct{})
	var waker sync.WaitGroup
	defer waker.Wait()
	defer close(woken)
	waker.Go(func() {
		select {
		case <-l.queue.Wake():
		case <-time.After(limit):
		case <-woken:
			return
		}
		glfw.PostEmptyEvent()
	})
	glfw.WaitEvents()
}
