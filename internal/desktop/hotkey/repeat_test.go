package hotkey

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestAHeldKeyIsOnePressUntilItsRelease(t *testing.T) {
	var held HeldKeyFilter
	at := func(milliseconds time.Duration) time.Time {
		return time.Unix(1000, 0).Add(milliseconds * time.Millisecond)
	}
	got := []bool{held.Press(Screen, at(0)), held.Press(Screen, at(600)), held.Press(Screen, at(630))}
	held.Release(at(660))
	got = append(got, held.Press(Screen, at(661)))
	held.Release(at(690))
	got = append(got, held.Press(Screen, at(790)))
	got = append(got, held.Press(regionAction, at(800)), held.Press(regionAction, at(5000)))
	if want := []bool{true, false, false, false, true, true, true}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestCommandsOfAHeldKeyAreOnePress(t *testing.T) {
	for name, c := range map[string]struct {
		arrivals []time.Duration
		presses  int32
		age      time.Duration
	}{
		"held":                   {[]time.Duration{0, 500, 530, 560, 590, 620}, 1, 20},
		"held on a busy machine": {[]time.Duration{0, 900, 1300, 1310, 1900}, 1, 300},
		"pressed twice":          {[]time.Duration{0, 500}, 2, 20},
		"pressed in rhythm":      {[]time.Duration{0, 400, 800, 1200}, 4, 20},
		"held, then again":       {[]time.Duration{0, 500, 530, 560, 1000}, 2, 20},
	} {
		synctest.Test(t, func(t *testing.T) {
			var repeats CommandRepeatFilter
			var presses atomic.Int32
			var commands sync.WaitGroup
			for _, arrival := range c.arrivals {
				commands.Go(func() {
					time.Sleep(arrival * time.Millisecond)
					if repeats.IsPress(context.Background(), "screen", c.age*time.Millisecond) {
						presses.Add(1)
					}
				})
			}
			commands.Wait()
			if presses.Load() != c.presses {
				t.Errorf("%s counts as %d presses", name, presses.Load())
			}
		})
	}
}

func TestAnotherCommandIsNoRepeat(t *testing.T) {
	var repeats CommandRepeatFilter
	if !repeats.IsPress(context.Background(), "screen", 0) || !repeats.IsPress(context.Background(), "region", 0) {
		t.Error("one of the two is dropped")
	}
}
