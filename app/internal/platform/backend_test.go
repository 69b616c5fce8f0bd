package platform

import (
	"context"
	"errors"
	"maps"
	"testing"

	"snapfall/app/feature"
	"snapfall/capture"
)

// These back ends have the methods of the interfaces that they embed, which the tests do not call.
type (
	basicBackend  struct{ capture.Backend }
	listerBackend struct {
		basicBackend
		capture.WindowLister
	}
	windowBackend struct {
		listerBackend
		capture.WindowGrabber
		capture.WallpaperGrabber
	}
	fullBackend struct {
		windowBackend
		capture.CursorReader
	}
	pointerBackend struct {
		basicBackend
		capture.PointerGrabber
		controls bool
	}
	sessionBackend struct {
		basicBackend
		PermissionAsker
		calls *[]string
	}
)

var errTracked = errors.New("the back end was asked to track")

func (fullBackend) Track(func(capture.Still), func(string)) (capture.Tracker, error) {
	return nil, errTracked
}

func (b pointerBackend) ControlsPointer() bool { return b.controls }

func (sessionBackend) Backend(context.Context) (string, error) { return "own name", nil }
func (sessionBackend) Locked(context.Context) (bool, error)    { return true, nil }
func (sessionBackend) FlashesItself() bool                     { return true }
func (sessionBackend) Ended() bool                             { return true }
func (b sessionBackend) Close()                                { *b.calls = append(*b.calls, "Close") }

func (b sessionBackend) Warm(context.Context) error {
	*b.calls = append(*b.calls, "Warm")
	return nil
}

func entryOf(backend capture.Backend) entry {
	return entry{name: "fake", open: func(options) capture.Backend { return backend }}
}

func TestFirstBackEndThatAppliesIsChosen(t *testing.T) {
	yes := func() bool { return true }
	no := func() bool { return false }
	notAsked := func() bool {
		t.Error("an entry after the chosen one was asked")
		return true
	}
	for want, applies := range map[string][2]func() bool{
		"first":    {yes, notAsked},
		"second":   {no, yes},
		"fallback": {no, no},
	} {
		got := choose([]entry{
			{name: "first", applies: applies[0]},
			{name: "second", applies: applies[1]},
			{name: "fallback"},
		})
		if got.name != want {
			t.Errorf("got %s, want %s", got.name, want)
		}
	}
}

func TestEveryEntryOfThisSystemIsComplete(t *testing.T) {
	entries := backends()
	for i, e := range entries {
		isFallback := i == len(entries)-1
		if e.name == "" || e.open == nil || (e.applies == nil) != isFallback {
			t.Errorf("entry %d (%s) needs a name, open and, unless it is the last, applies", i, e.name)
		}
	}
}

func TestLacksAndAbilitiesFollowFromTheInterfaces(t *testing.T) {
	type support struct{ windows, pointer, snapshots bool }
	for backend, want := range map[capture.Backend]support{
		basicBackend{}:                  {},
		listerBackend{}:                 {},
		windowBackend{}:                 {windows: true},
		fullBackend{}:                   {windows: true, pointer: true, snapshots: true},
		pointerBackend{controls: true}:  {pointer: true},
		pointerBackend{controls: false}: {},
	} {
		lacks := entryOf(backend).lacks()
		got := support{
			windows:   lacks.Supports(feature.Windows),
			pointer:   lacks.Supports(feature.Pointer),
			snapshots: lacks.Supports(feature.Snapshots),
		}
		if got != want {
			t.Errorf("%T supports %+v, want %+v", backend, got, want)
		}
		abilities, err := entryOf(backend).openScreen(options{}).Abilities(t.Context())
		if err != nil || abilities.Windows != want.windows {
			t.Errorf("%T has the abilities %+v, %v", backend, abilities, err)
		}
	}
}

func TestReasonCountsOnlyForWhatTheBackEndLacks(t *testing.T) {
	e := entryOf(windowBackend{})
	e.refusals.Cursor = errors.New("no cursor")
	e.reasons = feature.Lacks{feature.Windows: "outdated", feature.Snapshots: "no snapshots", feature.Mail: "no mail"}
	want := feature.Lacks{feature.Pointer: "no cursor", feature.Snapshots: "no snapshots", feature.Mail: "no mail"}
	want[feature.Streams] = capture.ErrNoStream.Error()
	if got := e.lacks(); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTrackingIsPassedOnOrRefusedWithTheReason(t *testing.T) {
	for backend, want := range map[capture.Backend]string{
		fullBackend{}:   errTracked.Error(),
		windowBackend{}: noSnapshots,
		basicBackend{}:  capture.ErrNoWindows.Error(),
	} {
		_, err := entryOf(backend).track(nil, nil)
		if err == nil || err.Error() != want {
			t.Errorf("%T gives %v, want %s", backend, err, want)
		}
	}
}

func TestScreenPassesOnWhatTheBackEndHasAndDefaultsTheRest(t *testing.T) {
	type answers struct {
		name                         string
		locked, flashes, ended, asks bool
	}
	var calls []string
	for backend, want := range map[capture.Backend]answers{
		basicBackend{}:                {name: "fake"},
		sessionBackend{calls: &calls}: {name: "own name", locked: true, flashes: true, ended: true, asks: true},
	} {
		s := entryOf(backend).openScreen(options{})
		name, nameErr := s.Backend(t.Context())
		locked, lockedErr := s.Locked(t.Context())
		_, asks := s.(PermissionAsker)
		got := answers{name, locked, s.(flasher).FlashesItself(), s.(SessionEnder).Ended(), asks}
		err := errors.Join(nameErr, lockedErr, s.Warm(t.Context()))
		s.Close()
		if err != nil || got != want {
			t.Errorf("%T gives %+v, %v; want %+v", backend, got, err, want)
		}
	}
	if len(calls) != 2 {
		t.Errorf("of Warm and Close, the back end got %v", calls)
	}
}
