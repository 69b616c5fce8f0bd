package assets

import (
	"math"
	"testing"
	"time"
)

func TestShutterIsTwoClicksThatDieAway(t *testing.T) {
	samples := make([][2]float64, ShutterRate.N(time.Second))
	n, _ := Shutter().Stream(samples)
	peak := func(from, to time.Duration) (loudest float64) {
		for _, s := range samples[ShutterRate.N(from*time.Millisecond):min(n, ShutterRate.N(to*time.Millisecond))] {
			loudest = max(loudest, math.Abs(s[0]))
		}
		return loudest
	}
	if first, gap, second, end := peak(0, 30), peak(55, 85), peak(90, 120), peak(210, 1000); first < 0.3 || second < 0.3 || gap > 0.03 || end > 0.002 || peak(0, 1000) > 0.9 {
		t.Errorf("peaks: first %.3f, gap %.3f, second %.3f, end %.4f", first, gap, second, end)
	}
}

func TestIconIsABlueTileWithRoundCorners(t *testing.T) {
	icon := Icon(64)
	if corner, tile := icon.RGBAAt(2, 2), icon.RGBAAt(32, 6); corner.A != 0 || tile.A != 255 || tile.B < 200 || tile.R > 120 {
		t.Errorf("the corner is %v and the tile %v", corner, tile)
	}
}
