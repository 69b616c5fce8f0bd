package jpeg

import "golang.org/x/sys/cpu"

// corner returns the first byte of a square, after checking that all of the square is there.
func corner(pix []byte, stride, side int) *byte {
	_ = pix[(side-1)*stride+4*side-1]
	return &pix[0]
}

func isFlat(pix []byte, stride, side int) bool {
	if !cpu.X86.HasAVX2 {
		return isFlatPlain(pix, stride, side)
	}
	return isFlatAVX2(corner(pix, stride, side), stride, side)
}

func readLuma(luma *block, pix []byte, stride int) {
	if !cpu.X86.HasAVX2 {
		readLumaPlain(luma, pix, stride)
		return
	}
	readLumaAVX2(luma, corner(pix, stride, 8), stride)
}

func readChroma(cb, cr *block, pix []byte, stride int) {
	if !cpu.X86.HasAVX2 {
		readChromaPlain(cb, cr, pix, stride)
		return
	}
	readChromaAVX2(cb, cr, corner(pix, stride, 8), stride)
}

func readHalvedChroma(cb, cr *block, pix []byte, stride int) {
	if !cpu.X86.HasAVX2 {
		readHalvedChromaPlain(cb, cr, pix, stride)
		return
	}
	readHalvedChromaAVX2(cb, cr, corner(pix, stride, 16), stride)
}

func quantise(out *quantised, samples *block, t *tables) (present uint64) {
	if !cpu.X86.HasAVX2 {
		return quantisePlain(out, samples, t)
	}
	return quantiseAVX2(out, samples, &t.factors, &t.order)
}

//go:noescape
func isFlatAVX2(pix *byte, stride, side int) bool

//go:noescape
func readLumaAVX2(luma *block, pix *byte, stride int)

//go:noescape
func readChromaAVX2(cb, cr *block, pix *byte, stride int)

//go:noescape
func readHalvedChromaAVX2(cb, cr *block, pix *byte, stride int)

//go:noescape
func quantiseAVX2(out *quantised, samples, factors *block, order *[64]uint8) uint64
