package ticker

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

func TestServeTicksAtOnceAndThenSleeps(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var list List
		var frames []time.Duration
		wake := make(chan struct{})
		ended := make(chan struct{})
		start := time.Now()
		go func() {
			defer close(ended)
			list.Serve(wake, nil, func() bool {
				list.Add(func(now time.Time) bool {
					frames = append(frames, now.Sub(start).Round(time.Millisecond))
					return len(frames) < 3
				})
				return len(frames) == 0
			})
		}()
		wake <- struct{}{}
		time.Sleep(time.Hour)
		wake <- struct{}{}
		<-ended
		if want := []time.Duration{0, 17 * time.Millisecond, 33 * time.Millisecond}; !slices.Equal(frames, want) {
			t.Errorf("the frames are at %v", frames)
		}
	})
}
