package assets

import (
	"math"
	"math/rand/v2"

	"github.com/faiface/beep"
)

// ShutterRate is the sample rate of the shutter sound.
const ShutterRate beep.SampleRate = 48000

// A shutter is small metal parts striking each other inside a box. Each strike
// is a burst of noise, rung through the resonances of the part and of the body.
type (
	strike struct {
		at, decay  float64 // seconds
		force      float64 // relative to the loudest strike
		resonances []resonance
	}
	resonance struct{ hertz, sharpness, gain float64 }
)

func shutterStrikes() []strike {
	latch := []resonance{{2900, 7, 0.8}, {5200, 6, 1}, {8400, 4, 0.7}}
	opening := []resonance{{310, 4, 1.6}, {1250, 6, 1.2}, {2450, 9, 1.2}, {4300, 6, 1}, {7200, 3, 0.6}}
	closing := []resonance{{190, 4, 2.6}, {820, 5, 1.5}, {1850, 8, 1.3}, {3500, 6, 1}, {6100, 3, 0.5}}
	travel := []resonance{{3800, 1.2, 1}}
	return []strike{
		// The latch lets go, the first curtain slams open and bounces.
		{0.002, 0.0012, 0.45, latch},
		{0.010, 0.0045, 0.95, opening},
		{0.024, 0.0030, 0.22, opening},
		{0.012, 0.0220, 0.05, travel},
		// The second curtain closes, lower and heavier, and the spring settles.
		{0.088, 0.0015, 0.30, latch},
		{0.097, 0.0065, 1.00, closing},
		{0.116, 0.0040, 0.20, closing},
		{0.131, 0.0030, 0.06, latch},
		{0.099, 0.0200, 0.04, travel},
	}
}

// Shutter synthesises the two-part click. It is the same every time.
func Shutter() beep.Streamer {
	const (
		seconds = 0.22
		peak    = 0.6
	)
	wave := make([]float64, int(seconds*float64(ShutterRate)))
	noise := rand.New(rand.NewPCG(1, 2))
	for _, s := range shutterStrikes() {
		s.addTo(wave, noise)
	}
	var loudest float64
	for _, v := range wave {
		loudest = max(loudest, math.Abs(v))
	}
	return beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		n := min(len(samples), len(wave))
		for i, v := range wave[:n] {
			samples[i] = [2]float64{v / loudest * peak, v / loudest * peak}
		}
		wave = wave[n:]
		return n, n > 0
	})
}

func (s strike) addTo(wave []float64, noise *rand.Rand) {
	const rate = float64(ShutterRate)
	wave = wave[int(s.at*rate):]
	burst := make([]float64, len(wave))
	for i := range burst {
		burst[i] = s.force * noise.NormFloat64() * math.Exp(-float64(i)/rate/s.decay)
	}
	for _, r := range s.resonances {
		// A two-pole band-pass filter.
		angle := 2 * math.Pi * r.hertz / rate
		width := math.Sin(angle) / (2 * r.sharpness)
		var in1, in2, out1, out2 float64
		for i, in := range burst {
			out := (width*(in-in2) + 2*math.Cos(angle)*out1 - (1-width)*out2) / (1 + width)
			in2 = in1
			in1 = in
			out2 = out1
			out1 = out
			wave[i] += r.gain * out
		}
	}
}
