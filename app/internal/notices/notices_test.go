package notices

import (
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func TestANoticeWaitsForTheScreenshot(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		queue := NewQueue()
		var shown atomic.Bool
		resume := queue.Pause(time.Second)
		queue.Add(func() { shown.Store(true) })
		synctest.Wait()
		if shown.Load() {
			t.Error("it went up during the screenshot")
		}
		resume()
		queue.Close()
		if !shown.Load() {
			t.Error("it never went up")
		}
	})
}

func TestAScreenshotDoesNotWaitLongForAStuckNotice(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		queue := NewQueue()
		queue.Add(func() { time.Sleep(time.Minute) })
		synctest.Wait()
		began := time.Now()
		queue.Pause(time.Second)()
		if waited := time.Since(began); waited != time.Second {
			t.Errorf("it waited %v", waited)
		}
		queue.Close()
	})
}

func TestNoNoticeGoesUpAfterClose(t *testing.T) {
	for range 200 {
		queue := NewQueue()
		var closed atomic.Bool
		show := func() {
			if closed.Load() {
				t.Error("a notice went up after Close")
			}
		}
		var senders sync.WaitGroup
		senders.Go(func() { queue.Add(show) })
		senders.Go(func() { queue.Go(func() { queue.Add(show) }) })
		queue.Close()
		closed.Store(true)
		senders.Wait()
		queue.Add(show)
		queue.Close()
	}
}

func TestTheGateOpensOnlyWhenNothingHoldsIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var gate Gate
		expect := func(when string, want bool) {
			t.Helper()
			if gate.IsOpen() != want {
				t.Errorf("%s, that it is open is %t", when, !want)
			}
		}
		expect("at first", true)
		gate.SetInSetup(true)
		expect("in the first-start window", false)
		gate.SetInSetup(false)
		first := gate.Hold()
		second := gate.Hold()
		first()
		time.Sleep(time.Hour)
		expect("during a job", false)
		second()
		expect("just after a job", false)
		time.Sleep(AfterWindow)
		expect("later", true)
	})
}

func TestTheGateIsUsedFromManyGoroutines(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var gate Gate
		var users sync.WaitGroup
		for range 20 {
			users.Go(func() { gate.StayQuiet(time.Second) })
			users.Go(func() { gate.Hold()() })
			users.Go(func() { gate.SetInSetup(false) })
			users.Go(func() {
				_ = gate.IsOpen()
				_ = gate.QuietUntil()
			})
		}
		users.Wait()
		time.Sleep(time.Until(gate.QuietUntil()))
		if !gate.IsOpen() {
			t.Error("it stays shut")
		}
	})
}
