package raster

import "golang.org/x/sys/cpu"

func swapRedAndBlue(dst, src []byte, alpha bool) {
	const vector = 32
	n := len(dst) &^ (vector - 1)
	if n == 0 || !cpu.X86.HasAVX2 {
		swapPortable(dst, src, alpha)
		return
	}
	var opaque uint32
	if !alpha {
		opaque = 0xff << 24
	}
	swapAVX2(&dst[0], &src[:n][0], n, opaque)
	swapPortable(dst[n:], src[n:], alpha)
}

//go:noescape
func swapAVX2(dst, src *byte, n int, opaque uint32)
