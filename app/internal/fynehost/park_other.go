//go:build !linux

package fynehost

import (
	"sync"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"
)

// park also ends at any event. On Windows, programs that broadcast one wait for
// every window's answer; on macOS, hotkeys and the tray are served by this thread.
func park(wake <-chan struct{}, limit time.Duration) {
	woken := make(chan struct{})
	var waker sync.WaitGroup
	defer waker.Wait()
	defer close(woken)
	waker.Go(func() {
		select {
		case <-wake:
		case <-time.After(limit):
		case <-woken:
			return
		}
		glfw.PostEmptyEvent()
	})
	glfw.WaitEvents()
}
