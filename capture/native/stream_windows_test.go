package native

import (
	"errors"
	"image"
	"image/color"
	"testing"
	"time"

	"github.com/lxn/win"

	"snapfall/capture"
)

// awaitColour reads frames until a pixel has a colour.
func awaitColour(t *testing.T, stream capture.Stream, at image.Point, want color.RGBA) {
	t.Helper()
	var got color.RGBA
	for limit := time.Now().Add(20 * time.Second); got != want; {
		update, err := stream.Next(t.Context())
		if err != nil || time.Now().After(limit) {
			t.Fatalf("at %v it is %v, want %v (%v)", at, got, want, err)
		}
		got = update.Frame.Premultiplied().RGBAAt(at.X, at.Y)
	}
}

func TestWindowStreamFollowsACoveredWindowUntilItCloses(t *testing.T) {
	green := color.RGBA{G: 200, A: 0xff}
	w := testWindow{bounds: image.Rect(100, 100, 300, 260), colour: green, prints: true}.show(t, "followed")
	testWindow{bounds: image.Rect(50, 50, 600, 400), colour: color.RGBA{R: 200, A: 0xff}}.show(t, "cover")
	stream, err := capture.OpenStream(t.Context(), Desktop{}, capture.StreamRequest{Window: w.ID})
	if err != nil {
		t.Fatal(err)
	}
	defer stream.Close()
	awaitColour(t, stream, image.Pt(80, 5), green)
	win.SetWindowPos(handleOf(w.ID), 0, 300, 200, 60, 160, win.SWP_NOZORDER|win.SWP_NOACTIVATE)
	awaitColour(t, stream, image.Pt(80, 5), color.RGBA{A: 0xff})
	awaitColour(t, stream, image.Pt(50, 5), green)
	win.SendMessage(handleOf(w.ID), win.WM_CLOSE, 0, 0)
	if _, err := stream.Next(t.Context()); !errors.Is(err, capture.ErrClosed) {
		t.Errorf("the stream ends with: %v", err)
	}
}

func TestWheelStopsWhenAnotherWindowComesOverItsPoint(t *testing.T) {
	bounds := image.Rect(100, 100, 300, 260)
	testWindow{bounds: bounds}.show(t, "scrolled")
	wheel, err := capture.OpenWheel(t.Context(), Desktop{}, image.Pt(150, 150))
	if err != nil {
		t.Fatal(err)
	}
	defer wheel.Close()
	if err := wheel.Turn(t.Context(), image.Pt(0, 1)); err != nil {
		t.Fatal(err)
	}
	testWindow{bounds: bounds}.show(t, "cover")
	if err := wheel.Turn(t.Context(), image.Pt(0, 1)); !errors.Is(err, capture.ErrRegionCovered) {
		t.Errorf("Turn gives: %v", err)
	}
}
