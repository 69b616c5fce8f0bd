package client

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/flow"
	"snapfall/app/service"
)

func TestAFailureGetsANoticeOnlyIfItMayGoUnread(t *testing.T) {
	failure := errors.New("failed")
	tests := []struct {
		err      error
		launcher flow.Launcher
		want     bool
	}{
		{nil, flow.Desktop, false},
		{failure, flow.Desktop, true},
		{failure, "", true},
		{failure, flow.Terminal, false},
		{flow.ErrCancelled, flow.Desktop, false},
		{service.ErrSilent, flow.Terminal, true},
	}
	for _, test := range tests {
		if needsNotice(t.Context(), test.err, test.launcher) != test.want {
			t.Errorf("for %v from %q, it is %t", test.err, test.launcher, !test.want)
		}
	}
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	if needsNotice(interrupted, failure, flow.Desktop) {
		t.Error("an interrupted command gives a notice")
	}
}

func neverRunning() bool { return false }

func exitedWith(err error) <-chan error {
	exited := make(chan error, 1)
	exited <- err
	return exited
}

func TestAStartWaitsForAProcessThatAnotherCommandHasStarted(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ready := time.Now().Add(time.Second)
		isRunning := func() bool { return time.Now().After(ready) }
		if err := awaitStart(t.Context(), isRunning, exitedWith(nil), ""); err != nil || !isRunning() {
			t.Errorf("it gave %v, with %v to go", err, time.Until(ready))
		}
	})
}

func TestAFailedStartNamesTheLog(t *testing.T) {
	crash := errors.New("exit status 2")
	err := awaitStart(t.Context(), neverRunning, exitedWith(crash), "snapfall.log")
	if !errors.Is(err, crash) || !strings.Contains(err.Error(), "snapfall.log") {
		t.Errorf("it gave %v", err)
	}
}

func TestAStartThatHangsTimesOutOrIsCancelled(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		if err := awaitStart(t.Context(), neverRunning, nil, ""); !errors.Is(err, service.ErrSilent) {
			t.Errorf("waiting gave %v", err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := awaitStart(ctx, neverRunning, nil, ""); !errors.Is(err, flow.ErrCancelled) {
			t.Errorf("cancelling gave %v", err)
		}
	})
}
