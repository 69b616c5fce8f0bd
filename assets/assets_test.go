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
		start := ShutterRate.N(from * time.Millisecond)
		end := min(n, ShutterRate.N(to*time.Millisecond))
		for _, s := range samples[start:end] {
			loudest = max(loudest, math.Abs(s[0]))
		}
		return loudest
	}
	first := peak(0, 30)
	gap := peak(55, 85)
	second := peak(90, 120)
	end := peak(210, 1000)
	if first < 0.3 || second < 0.3 || gap > 0.03 || end > 0.002 || peak(0, 1000) > 0.9 {
		t.Errorf("peaks: first %.3f, gap %.3f, second %.3f, end %.4f", first, gap, second, end)
	}
}

func TestIconIsABlueTileWithRoundCorners(t *testing.T) {
	icon := Icon(64)
	corner := icon.RGBAAt(2, 2)
	tile := icon.RGBAAt(32, 6)
	if corner.A != 0 || tile.A != 255 || tile.B < 200 || tile.R > 120 {
		t.Errorf("the corner is %v and the tile %v", corner, tile)
	}
}
