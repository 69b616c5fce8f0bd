package flow

import (
	"image"
	"testing"
	"testing/synctest"
	"time"
)

func TestALargePictureGetsALongerHeadStart(t *testing.T) {
	for size, want := range map[image.Point]time.Duration{
		image.Pt(300, 200):    45 * time.Millisecond,
		image.Pt(2560, 1440):  45 * time.Millisecond,
		image.Pt(5000, 2000):  90 * time.Millisecond,
		image.Pt(1920, 90000): 150 * time.Millisecond,
	} {
		synctest.Test(t, func(t *testing.T) {
			began := time.Now()
			NewSaveStateFor(size).AwaitFeedback()
			if waited := time.Since(began); waited != want {
				t.Errorf("the feedback for %v waits %v, want %v", size, waited, want)
			}
		})
	}
}
