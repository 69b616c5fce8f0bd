//go:build !linux

package raster

func allocate(size int) []byte { return make([]byte, size) }
