package sound

import (
	"encoding/binary"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// level returns sound whose samples all have one value.
func level(value int16, length time.Duration) []byte {
	return slices.Repeat(binary.LittleEndian.AppendUint16(nil, uint16(value)), 2*int(Frames(length)))
}

func sampleAt(samples []byte, at time.Duration) int16 {
	return int16(binary.LittleEndian.Uint16(samples[Frames(at)*FrameSize:]))
}

func TestTracksAreAddedClippedAndPlacedByTheirTimes(t *testing.T) {
	const ms = time.Millisecond
	origin := time.Now()
	m := NewMixer(origin, 2)
	m.Add(0, origin.Add(-50*ms), level(100, 250*ms))
	m.Add(1, origin.Add(100*ms), level(20, 100*ms))
	m.Add(0, origin.Add(500*ms), level(30000, 100*ms))
	m.Add(1, origin.Add(500*ms), level(30000, 200*ms))
	// A track that jumps back is not added to itself.
	m.Add(1, origin.Add(600*ms), level(7, 200*ms))
	if got := m.Complete().Sub(origin); got != 600*ms {
		t.Errorf("complete up to %v", got)
	}
	m.End(0)
	if got := m.Complete().Sub(origin); got != 800*ms {
		t.Errorf("complete up to %v once a track has ended", got)
	}
	mixed := m.Take(nil, origin, Rate)
	for at, want := range map[time.Duration]int16{
		0: 100, 150 * ms: 120, 300 * ms: 0, 550 * ms: math.MaxInt16, 650 * ms: 30000, 750 * ms: 7, 900 * ms: 0,
	} {
		if got := sampleAt(mixed, at); got != want {
			t.Errorf("at %v: got %d, want %d", at, got, want)
		}
	}
}

func TestSkippedAndLateSoundNeverComesBack(t *testing.T) {
	origin := time.Now()
	m := NewMixer(origin, 1)
	m.Add(0, origin, level(1, time.Second))
	m.Take(nil, origin.Add(2*time.Second), 0)
	m.Add(0, origin.Add(time.Second), level(1, time.Second))
	if later := m.Take(nil, origin.Add(2*time.Second), 2*ringFrames); slices.Max(later) != 0 {
		t.Error("there is sound")
	}
}

func TestDriftingAndJitteringDeviceStaysInStepWithoutGaps(t *testing.T) {
	const packet = 20 * time.Millisecond
	rapid.Check(t, func(t *rapid.T) {
		speed := 1 + rapid.Float64Range(-0.0009, 0.0009).Draw(t, "drift")
		jitter := rapid.SliceOfN(rapid.Int64Range(-8e6, 8e6), 1, 9).Draw(t, "jitter")
		origin := time.Now()
		m := NewMixer(origin, 1)
		var taken int64
		for i := range 50 {
			heard := time.Duration(float64(i) * float64(packet) * speed)
			m.Add(0, origin.Add(heard+time.Duration(jitter[i%len(jitter)])-packet), level(1, packet))
			complete := m.Complete().Sub(origin)
			if (complete - heard).Abs() > 17*time.Millisecond {
				t.Fatalf("packet %d ends at %v, want %v", i, complete, heard)
			}
			frames := max(0, Frames(complete)-taken)
			mixed := m.Take(nil, origin.Add(Duration(taken)), frames)
			taken += frames
			if !slices.Equal(mixed, slices.Repeat([]byte{1, 0}, len(mixed)/2)) {
				t.Fatalf("packet %d has a gap or an overlap", i)
			}
		}
	})
}

func TestFastDeviceIsStillInStepAfterMinutes(t *testing.T) {
	const packet = 20 * time.Millisecond
	origin := time.Now()
	m := NewMixer(origin, 1)
	samples := level(1, packet)
	var heard time.Duration
	for ; heard < 3*time.Minute; heard += packet * 9995 / 10000 {
		m.Add(0, origin.Add(heard), samples)
	}
	if off := m.Complete().Sub(origin) - heard; off.Abs() > 6*time.Millisecond {
		t.Errorf("the sound is off by %v", off)
	}
}
