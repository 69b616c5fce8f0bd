package colorspace

import "math"

// FromGamma returns the space of a PNG file's gAMA and cHRM chunks. Either may be zero, for sRGB's.
// A gamma of about 1/2.2 with sRGB's primaries is how programs write sRGB, and is read as that.
func FromGamma(gamma float64, primaries Primaries) Space {
	if primaries == (Primaries{}) {
		primaries = srgbPrimaries()
	}
	asSRGB := primaries.space(decodeSRGB)
	// A gamma beyond these limits is damage, and would make the picture black or white.
	damaged := gamma < 0.1 || gamma > 10
	meansSRGB := math.Abs(2.2*gamma-1) < 0.02 && asSRGB.channels == 0
	if damaged || meansSRGB {
		return asSRGB
	}
	return primaries.space(power(1 / gamma))
}

// FromCodePoints returns the space of a PNG file's cICP chunk or a HEIF file's nclx box, whose numbers are those of
// ITU-T H.273. A number that is unspecified or unknown stands for sRGB's.
func FromCodePoints(primaries, transfer int) Space {
	return codedPrimaries(primaries).space(codedTransfer(transfer))
}

func codedPrimaries(code int) Primaries {
	type c = Chromaticity
	daylight := c{0.310, 0.316}
	switch code {
	case 4: // BT.470 M
		return Primaries{daylight, c{0.67, 0.33}, c{0.21, 0.71}, c{0.14, 0.08}}
	case 5: // BT.601, 625 lines
		return Primaries{d65(), c{0.64, 0.33}, c{0.29, 0.60}, c{0.15, 0.06}}
	case 6, 7: // BT.601, 525 lines
		return Primaries{d65(), c{0.630, 0.340}, c{0.310, 0.595}, c{0.155, 0.070}}
	case 8: // film
		return Primaries{daylight, c{0.681, 0.319}, c{0.243, 0.692}, c{0.145, 0.049}}
	case 9: // BT.2020
		return Primaries{d65(), c{0.708, 0.292}, c{0.170, 0.797}, c{0.131, 0.046}}
	case 11: // DCI-P3
		return Primaries{c{0.314, 0.351}, c{0.680, 0.320}, c{0.265, 0.690}, c{0.150, 0.060}}
	case 12: // Display P3
		return Primaries{d65(), c{0.680, 0.320}, c{0.265, 0.690}, c{0.150, 0.060}}
	case 22: // EBU 3213
		return Primaries{d65(), c{0.630, 0.340}, c{0.295, 0.605}, c{0.155, 0.077}}
	default:
		return srgbPrimaries()
	}
}

// codedTransfer returns the curve for a code point. BT.709 and its relatives get sRGB's curve, since theirs describe a
// camera and not a display.
func codedTransfer(code int) func(float64) float64 {
	switch code {
	case 4:
		return power(2.2)
	case 5:
		return power(2.8)
	case 8:
		return power(1)
	case 16:
		return func(value float64) float64 { return compressHighlights(decodePQ(value)) }
	case 17:
		return func(value float64) float64 { return math.Pow(value, 2.6) * 52.37 / 48 }
	case 18:
		return func(value float64) float64 { return compressHighlights(decodeHLG(value)) }
	default:
		return decodeSRGB
	}
}

func power(exponent float64) func(float64) float64 {
	return func(value float64) float64 { return math.Pow(value, exponent) }
}

// paperWhite is the brightness of ordinary white in a picture of high dynamic range, in cd/m².
const paperWhite = 203

// decodePQ returns light in units of paperWhite.
func decodePQ(value float64) float64 {
	const (
		m1 = 2610.0 / 16384
		m2 = 2523.0 / 32
	)
	const (
		c1 = 3424.0 / 4096
		c2 = 2413.0 / 128
		c3 = 2392.0 / 128
	)
	root := math.Pow(value, 1/m2)
	return 10000 / float64(paperWhite) * math.Pow(max(root-c1, 0)/(c2-c3*root), 1/m1)
}

// decodeHLG returns light in units of paperWhite, as a display of 1000 cd/m² gives it for grey.
func decodeHLG(value float64) float64 {
	const (
		a = 0.17883277
		b = 0.28466892
		c = 0.55991073
	)
	scene := value * value / 3
	if value > 0.5 {
		scene = (math.Exp((value-c)/a) + b) / 12
	}
	return 1000 / float64(paperWhite) * math.Pow(scene, 1.2)
}

// compressHighlights maps HDR light into 0 to 1. It leaves values below a knee as they are.
func compressHighlights(linear float64) float64 {
	const knee = 0.75
	if linear <= knee {
		return linear
	}
	return knee + (1-knee)*math.Tanh((linear-knee)/(1-knee))
}
