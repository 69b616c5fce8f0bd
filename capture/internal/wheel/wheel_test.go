package wheel

import (
	"context"
	"errors"
	"image"
	"slices"
	"testing"
	"testing/synctest"

	"snapfall/capture"
)

var (
	place = image.Pt(50, 60)
	calm  = State{Pointer: place}
	down  = image.Pt(0, 1)
	left  = image.Pt(-1, 0)
)

// fakeDevice goes through a list of states, and then stays calm.
type fakeDevice struct {
	states   []State
	sent     []image.Point
	restored int
}

func (d *fakeDevice) Click(_ context.Context, direction image.Point, allow func(State) bool) error {
	state := calm
	if len(d.states) > 0 {
		state = d.states[0]
		d.states = d.states[1:]
	}
	if allow(state) {
		d.sent = append(d.sent, direction)
	}
	return nil
}

func (d *fakeDevice) Close(restore func(image.Point) bool) {
	if restore(place) {
		d.restored++
	}
}

func TestEachClickIsCheckedAndAStopIsForGood(t *testing.T) {
	held := State{Pointer: place, Held: true}
	all := []image.Point{down, down, left}
	for name, test := range map[string]struct {
		states   []State
		want     error
		sent     []image.Point
		restored int
	}{
		"calm":           {nil, nil, all, 1},
		"nudged":         {[]State{{Pointer: place.Add(image.Pt(1, -2))}}, nil, all, 1},
		"modifier":       {[]State{calm, held, held}, nil, all, 1},
		"moved and back": {[]State{calm, {Pointer: place.Add(image.Pt(0, 3))}}, capture.ErrPointerMoved, all[:1], 0},
		"Esc while held": {[]State{held, {Held: true, Escaped: true}}, capture.ErrEscapePressed, nil, 1},
		"covered":        {[]State{calm, calm, {Pointer: place, Covered: true}}, capture.ErrRegionCovered, all[:2], 1},
	} {
		synctest.Test(t, func(t *testing.T) {
			device := &fakeDevice{states: test.states}
			wheel := New(device, place)
			first := wheel.Turn(t.Context(), image.Pt(-1, 2))
			again := wheel.Turn(t.Context(), image.Point{})
			wheel.Close()
			wheel.Close()
			if !errors.Is(first, test.want) || !errors.Is(again, test.want) {
				t.Errorf("%s gives %v, and then %v", name, first, again)
			}
			if wheel.Turn(t.Context(), down) == nil || !slices.Equal(device.sent, test.sent) {
				t.Errorf("%s sends %v, or a closed wheel turns", name, device.sent)
			}
			if device.restored != test.restored {
				t.Errorf("%s puts the pointer back %d times", name, device.restored)
			}
		})
	}
}

func TestAPointBetweenMonitorsIsRefused(t *testing.T) {
	displays := capture.Displays{{Bounds: image.Rect(0, 0, 10, 10)}, {Bounds: image.Rect(10, 0, 20, 5)}}
	if err := CheckPoint(image.Pt(15, 7), displays); !errors.Is(err, capture.ErrNoWheel) {
		t.Errorf("got %v", err)
	}
	if err := CheckPoint(image.Pt(15, 4), displays); err != nil {
		t.Errorf("got %v", err)
	}
}
