package yuv

import "golang.org/x/sys/cpu"

// weights is laid out for the assembly code. Each pair multiplies red and blue, or green and alpha.
type weights struct {
	luma, cb, cr             [2][2]int16
	lumaOffset, chromaOffset int32
}

func convertRows(to rows, top, bottom []byte) {
	const vector = 8
	n := len(top) / 4 &^ (vector - 1)
	if n == 0 || !cpu.X86.HasAVX2 {
		convertPortable(to, top, bottom)
		return
	}
	convertAVX2(&to.top[:n][0], &to.bottom[:n][0], &to.cb[:n/2][0], &to.cr[:n/2][0], &top[0], &bottom[0], n, &weights{
		luma:         [2][2]int16{{yRed, yBlue}, {yGreen, 0}},
		cb:           [2][2]int16{{cbRed, cbBlue}, {cbGreen, 0}},
		cr:           [2][2]int16{{crRed, crBlue}, {crGreen, 0}},
		lumaOffset:   lumaOffset,
		chromaOffset: chromaOffset,
	})
	convertPortable(rows{to.top[n:], to.bottom[n:], to.cb[n/2:], to.cr[n/2:]}, top[4*n:], bottom[4*n:])
}

//go:noescape
func convertAVX2(lumaTop, lumaBottom, cb, cr, top, bottom *byte, n int, w *weights)
