//go:build !amd64

package jpeg

func isFlat(pix []byte, stride, side int) bool { return isFlatPlain(pix, stride, side) }

func readLuma(luma *block, pix []byte, stride int) { readLumaPlain(luma, pix, stride) }

func readChroma(cb, cr *block, pix []byte, stride int) { readChromaPlain(cb, cr, pix, stride) }

func readHalvedChroma(cb, cr *block, pix []byte, stride int) {
	readHalvedChromaPlain(cb, cr, pix, stride)
}

func quantise(out *quantised, samples *block, t *tables) uint64 {
	return quantisePlain(out, samples, t)
}
