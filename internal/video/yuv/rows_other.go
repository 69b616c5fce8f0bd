//go:build !amd64

package yuv

func convertRows(to rows, top, bottom []byte) { convertPortable(to, top, bottom) }
