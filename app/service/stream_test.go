package service

import (
	"errors"
	"testing"

	"snapfall/app/flow"
)

func TestStopReachesTheOneStreamAndGetsItsOutcome(t *testing.T) {
	a := address(t)
	if _, err := (Client{a}).Stop(t.Context()); !errors.Is(err, ErrNoStream) {
		t.Errorf("with nothing under way: %v", err)
	}
	stopped := make(chan struct{})
	release, err := a.ClaimStream(func() { close(stopped) })
	if err != nil {
		t.Fatal(err)
	}
	if _, err := a.ClaimStream(nil); !errors.Is(err, ErrStreamBusy) {
		t.Errorf("a second claim: %v", err)
	}
	want := flow.Outcome{Status: flow.Saved, Path: "film.mp4"}
	released := make(chan struct{})
	go func() {
		defer close(released)
		<-stopped
		release(want)
	}()
	if got, err := (Client{a}).Stop(t.Context()); got != want || err != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	// A script may start the next one at once.
	next, err := a.ClaimStream(nil)
	if err != nil {
		t.Fatal(err)
	}
	next(flow.Outcome{})
	<-released
}

func TestAnOlderBackgroundProcessRefusesAStream(t *testing.T) {
	for _, req := range []flow.Request{{Scroll: &flow.ScrollOptions{}}, {Record: &flow.RecordOptions{}}} {
		if got := (call{Request: req}).oldestProtocol(); got <= protocolAfter {
			t.Errorf("protocol %d would take %+v for a screenshot", got, req)
		}
	}
}
