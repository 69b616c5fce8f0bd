package cocoa

import (
	"image"
	"testing"
)

func TestFramesCountUpFromThePrimaryDisplay(t *testing.T) {
	const height = 900
	for area, frame := range map[image.Rectangle]Rect{
		image.Rect(0, 0, 1440, 900):     {0, 0, 1440, 900},
		image.Rect(0, 25, 1440, 830):    {0, 70, 1440, 805},
		image.Rect(-1920, -1080, 0, 0):  {-1920, 900, 1920, 1080},
		image.Rect(100, 900, 900, 1500): {100, -600, 800, 600},
	} {
		if got := FrameOf(area, height); got != frame {
			t.Errorf("the frame of %v is %v, want %v", area, got, frame)
		}
		if got := frame.Area(height); got != area {
			t.Errorf("the area of %v is %v, want %v", frame, got, area)
		}
	}
}

func TestPlacesLeftOfAndAboveThePrimaryDisplay(t *testing.T) {
	at := Point{-0.5, -10.25}
	if got := at.Cell(); got != image.Pt(-1, -11) {
		t.Errorf("the cell is %v", got)
	}
	if got := at.In(image.Rect(-100, -50, 100, 50)); got != (Point{99.5, 60.25}) {
		t.Errorf("in the window it is %v", got)
	}
}
