package sound

import (
	"encoding/binary"
	"math"
	"slices"
	"sync"
	"time"
)

const (
	// ringFrames is how far the tracks may be ahead of the reader.
	ringFrames = 12 * Rate
	// A track that is off the clock by more than maxSlip jumps. One that is off by more than minSlip gains or loses
	// a frame in each delivery, which cannot be heard.
	minSlip = Rate * 5 / 1000
	maxSlip = Rate * 40 / 1000
	// never is a frame that no recording reaches, some eleven years on.
	never = 1 << 44
)

// Mixer adds up tracks by the time at which they were heard. A sound card's clock drifts from the system's, and some
// devices deliver nothing during silence, so counting samples would not keep sound and picture together.
// Any goroutine may call it.
type Mixer struct {
	// origin is the time of frame zero.
	origin time.Time

	mu   sync.Mutex
	ring [][2]int32
	// read is the first frame that has not been taken, and ends holds the frame behind each track's last.
	read int64
	ends []int64
}

// NewMixer returns a mixer for what is heard from origin on.
func NewMixer(origin time.Time, tracks int) *Mixer {
	return &Mixer{
		origin: origin,
		ring:   make([][2]int32, ringFrames),
		ends:   slices.Repeat([]int64{math.MinInt32}, tracks),
	}
}

func (m *Mixer) frameAt(t time.Time) int64 { return Frames(t.Sub(m.origin)) }

// Add mixes in samples that were heard from the given time on. Those that come too late are dropped.
func (m *Mixer) Add(track int, at time.Time, samples []byte) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if len(samples) < FrameSize {
		return
	}
	next := m.ends[track]
	switch behind := m.frameAt(at) - next; {
	case behind > maxSlip:
		next += behind
	case behind > minSlip:
		m.mix(next, samples)
		next++
	case behind < -maxSlip:
		samples = samples[min(-behind*FrameSize, int64(len(samples))):]
	case behind < -minSlip:
		samples = samples[FrameSize:]
	}
	for ; len(samples) >= FrameSize; samples = samples[FrameSize:] {
		m.mix(next, samples)
		next++
	}
	m.ends[track] = next
}

func (m *Mixer) mix(frame int64, samples []byte) {
	if frame >= m.read && frame < m.read+ringFrames {
		sum := &m.ring[frame%ringFrames]
		sum[0] += int32(int16(binary.LittleEndian.Uint16(samples)))
		sum[1] += int32(int16(binary.LittleEndian.Uint16(samples[2:])))
	}
}

// End says that a track gets nothing more.
func (m *Mixer) End(track int) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.ends[track] = never
}

// Complete returns the time up to which every track has been delivered.
func (m *Mixer) Complete() time.Time {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.origin.Add(Duration(slices.Min(m.ends)))
}

// Take appends a number of frames to out, from a time on. They and all before them are then forgotten.
func (m *Mixer) Take(out []byte, from time.Time, frames int64) []byte {
	m.mu.Lock()
	defer m.mu.Unlock()
	// Rounding must neither skip a frame between two calls nor take one twice.
	if first := m.frameAt(from); first > m.read+2 {
		for frame := m.read; frame < min(first, m.read+ringFrames); frame++ {
			m.ring[frame%ringFrames] = [2]int32{}
		}
		m.read = first
	}
	for range frames {
		sum := &m.ring[m.read%ringFrames]
		for _, sample := range sum {
			out = binary.LittleEndian.AppendUint16(out, uint16(min(max(sample, math.MinInt16), math.MaxInt16)))
		}
		*sum = [2]int32{}
		m.read++
	}
	return out
}
