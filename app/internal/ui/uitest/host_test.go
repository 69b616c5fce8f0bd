package uitest

import (
	"slices"
	"testing"
	"time"
)

func TestQueuedWorkRunsInTheNextFrameBeforeTheTickers(t *testing.T) {
	host, _ := New(t)
	var order []string
	host.EveryFrame(func(time.Time) bool {
		order = append(order, "tick")
		return false
	})
	if err := host.Do(func() { order = append(order, "queued") }); err != nil || order != nil {
		t.Fatalf("before a frame: %q, %v", order, err)
	}
	host.Frame()
	host.Frame()
	if want := []string{"queued", "tick"}; !slices.Equal(order, want) {
		t.Errorf("got %q, want %q", order, want)
	}
}

func TestOnlyAdvanceMovesTheClockAndItMovesExactly(t *testing.T) {
	host, _ := New(t)
	began := host.Now()
	frames := 0
	host.EveryFrame(func(time.Time) bool {
		frames++
		return true
	})
	host.Await("three frames have been played", func() bool { return frames == 3 })
	const duration = 2*FrameTime + time.Millisecond
	host.Advance(duration)
	if passed := host.Now().Sub(began); passed != duration || frames != 6 {
		t.Errorf("%v have passed in %d frames", passed, frames)
	}
}
