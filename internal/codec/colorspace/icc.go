package colorspace

import (
	"bytes"
	"encoding/binary"

	"github.com/kovidgoyal/imaging/prism/meta/icc"
)

// MaxProfileBytes is far more than any real profile takes.
const MaxProfileBytes = 16 << 20

// FromICC returns the space of a profile, with the perceptual intent that viewers use.
// It reports false, and returns sRGB, if the profile is missing or damaged.
func FromICC(data []byte) (space Space, ok bool) {
	if !hasSafeLengths(data) {
		return Space{}, false
	}
	defer func() {
		if recover() != nil {
			space = Space{}
			ok = false
		}
	}()
	profile, err := icc.DecodeProfile(bytes.NewReader(data))
	if err != nil {
		return Space{}, false
	}
	switch {
	case profile.Header.DataColorSpace == icc.ColorSpaceGray:
		space, err = greySpace(profile)
	case profile.Header.DataColorSpace == icc.ColorSpaceCMYK:
		space, err = tableSpace(profile, 4)
	case profile.TagTable.Has(icc.AToB0TagSignature):
		space, err = tableSpace(profile, 3)
	default:
		space, err = matrixSpace(profile)
	}
	return space, err == nil
}

func matrixSpace(profile *icc.Profile) (Space, error) {
	const optimise = true
	toXYZ, err := profile.CreateTransformerToPCS(icc.PerceptualRenderingIntent, 3, optimise)
	if err != nil {
		return Space{}, err
	}
	toSRGB := xyzToSRGB()
	linear := func(values vector) vector {
		x, y, z := toXYZ.Transform(values[0], values[1], values[2])
		return toSRGB.apply(vector{x, y, z})
	}
	// Black need not be zero. Summing three channels would count it three times, so each keeps a third of it.
	blackCorrection := linear(vector{}).times(-2.0 / 3)
	return additive(3, func(channel int, value float64) vector {
		var values vector
		values[channel] = value
		return linear(values).plus(blackCorrection)
	}), nil
}

func greySpace(profile *icc.Profile) (Space, error) {
	table, err := tableSpace(profile, 1)
	if err != nil {
		return Space{}, err
	}
	return additive(1, func(channel int, value float64) (linear vector) {
		out := make([]float64, 4)
		table.lookup(out, []float64{value, value, value, value})
		linear[channel] = decodeSRGB(out[channel])
		return linear
	}), nil
}

func tableSpace(profile *icc.Profile, channels int) (Space, error) {
	const (
		matchBlack = true
		clamp      = true
		mapGamut   = false
		optimise   = true
	)
	toSRGB, err := profile.CreateTransformerToSRGB(
		icc.PerceptualRenderingIntent, matchBlack, channels, clamp, mapGamut, optimise)
	if err != nil {
		return Space{}, err
	}
	// Try every corner of the table. One that is too small panics here, where FromICC recovers and drops the profile.
	for corner := range 1 << channels {
		in := make([]float64, 4)
		for i := range channels {
			in[i] = float64(corner >> i & 1)
		}
		toSRGB.TransformGeneral(make([]float64, 4), in)
	}
	return Space{lookup: toSRGB.TransformGeneral, channels: channels}, nil
}

// hasSafeLengths checks the lengths that the ICC library allocates for before it checks that the data is there. Running
// out of memory would end the process, with no panic to recover from.
func hasSafeLengths(profile []byte) bool {
	const (
		tableAt   = 132
		entrySize = 12
		maxTags   = 1000
	)
	if len(profile) < tableAt || len(profile) > MaxProfileBytes {
		return false
	}
	count := uint32At(profile, tableAt-4)
	if count > maxTags || tableAt+count*entrySize > int64(len(profile)) {
		return false
	}
	for i := range count {
		start := uint32At(profile, tableAt+i*entrySize+4)
		size := uint32At(profile, tableAt+i*entrySize+8)
		if start+size > int64(len(profile)) || !tagHasSafeLengths(profile[start:start+size]) {
			return false
		}
	}
	return true
}

func tagHasSafeLengths(tag []byte) bool {
	const (
		gridOffsetAt = 24
		precisionAt  = 16
		curveCountAt = 8
	)
	switch string(tag[:min(4, len(tag))]) {
	case "mAB ", "mBA ":
		grid := uint32At(tag, gridOffsetAt)
		precision := uint32At(tag, grid+precisionAt) >> 24
		if grid != 0 && precision != 1 && precision != 2 {
			return false
		}
	case "curv":
	default:
		return true
	}
	for {
		start := bytes.Index(tag, []byte("curv"))
		if start < 0 {
			return true
		}
		if 2*uint32At(tag[start:], curveCountAt) > int64(len(tag)) {
			return false
		}
		tag = tag[start+4:]
	}
}

// uint32At reads a big-endian number, or returns 0 if it lies beyond the end.
func uint32At(data []byte, offset int64) int64 {
	if offset+4 > int64(len(data)) {
		return 0
	}
	return int64(binary.BigEndian.Uint32(data[offset:]))
}
