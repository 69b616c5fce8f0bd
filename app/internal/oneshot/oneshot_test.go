package oneshot

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/uitest"
	"snapfall/capture"
)

// interruptedSelector opens a session, and returns without ending it.
type interruptedSelector struct {
	manager *ui.Manager
	session *ui.OverlaySession
}

func (s *interruptedSelector) Select(context.Context, capture.Frame, flow.Scene) (flow.Pick, error) {
	s.session = s.manager.Begin(ui.ShotSlot)
	return flow.Pick{}, flow.ErrCancelled
}

func TestTheSelectorLeavesTheScreenEvenAfterAnInterrupt(t *testing.T) {
	_, manager := uitest.New(t)
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	inner := &interruptedSelector{manager: manager}
	_, err := clearingSelector{selector: inner, manager: manager}.Select(ctx, capture.Frame{}, flow.Scene{})
	if !errors.Is(err, flow.ErrCancelled) {
		t.Errorf("it gave %v", err)
	}
	select {
	case <-inner.session.Done():
	default:
		t.Error("its session goes on")
	}
}

func TestWithoutADaemonNothingIsWaitedFor(t *testing.T) {
	var feedback remoteFeedback
	release, err := feedback.Clear(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	release()
	<-feedback.Present(flow.Shot{}).Done()
	if feedback.selectorClaim().Held() {
		t.Error("a selector counts as open")
	}
}

func TestAStuckSweepDelaysTheExitByASecond(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		swept := make(chan struct{})
		awaitBriefly(swept)
		close(swept)
		awaitBriefly(swept)
		if waited := time.Since(began); waited != time.Second {
			t.Errorf("it waited %v", waited)
		}
	})
}
