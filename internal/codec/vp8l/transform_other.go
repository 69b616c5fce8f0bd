//go:build !amd64

package vp8l

func subtractSelected(dst, row, above []uint32) { subtractSelectedPlain(dst, row, above) }

func subtractGreen(argb, row []uint32) (common uint32) { return subtractGreenPlain(argb, row) }
