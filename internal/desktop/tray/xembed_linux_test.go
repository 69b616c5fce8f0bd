package tray

import (
	"bytes"
	"encoding/binary"
	"image"
	"testing"

	"github.com/jezek/xgb/xproto"
)

func TestIconIsASquareInTheMiddleOfItsWindow(t *testing.T) {
	for window, want := range map[image.Point]image.Rectangle{
		{22, 22}:     image.Rect(0, 0, 22, 22),
		{40, 20}:     image.Rect(10, 0, 30, 20),
		{16, 31}:     image.Rect(0, 7, 16, 23),
		{1512, 2512}: image.Rect(500, 1000, 1012, 1512),
		{}:           {},
	} {
		if got := iconSquare(window); got != want {
			t.Errorf("a window of %v gives %v, want %v", window, got, want)
		}
	}
}

func TestTrayGetsTheVisualThatItAsksForIfTheScreenHasIt(t *testing.T) {
	screen := &xproto.ScreenInfo{RootVisual: 1, RootDepth: 24, AllowedDepths: []xproto.DepthInfo{
		{Depth: 24, Visuals: []xproto.VisualInfo{{VisualId: 1}}},
		{Depth: 32, Visuals: []xproto.VisualInfo{{VisualId: 7}}},
	}}
	for _, test := range []struct {
		wanted []uint32
		want   visual
	}{{nil, visual{1, 24}}, {[]uint32{7}, visual{7, 32}}, {[]uint32{99}, visual{1, 24}}} {
		if got := chooseVisual(screen, test.wanted); got != test.want {
			t.Errorf("asking for %v gives %v, want %v", test.wanted, got, test.want)
		}
	}
}

func TestPixelsFollowTheServersByteOrder(t *testing.T) {
	picture := &image.RGBA{Pix: []byte{1, 2, 3, 4}, Stride: 4, Rect: image.Rect(0, 0, 1, 1)}
	if got := packRow(picture, 0, binary.LittleEndian); !bytes.Equal(got, []byte{3, 2, 1, 4}) {
		t.Errorf("little-endian gives %v", got)
	}
	if got := packRow(picture, 0, binary.BigEndian); !bytes.Equal(got, []byte{4, 1, 2, 3}) {
		t.Errorf("big-endian gives %v", got)
	}
}

func TestClickStartsAndEndsOnTheIcon(t *testing.T) {
	var clicks clickTracker
	clicks.press(1)
	if !clicks.release(1, true) {
		t.Error("a press and a release on the icon are no click")
	}
	if clicks.release(1, true) {
		t.Error("a release without a press is a click")
	}
	clicks.press(1)
	if clicks.release(1, false) {
		t.Error("a release beside the icon is a click")
	}
}
