//go:build !amd64

package raster

func swapRedAndBlue(dst, src []byte, alpha bool) { swapPortable(dst, src, alpha) }
