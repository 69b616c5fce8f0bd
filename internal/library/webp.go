package library

import (
	"fmt"

	"snapfall/internal/library/vp8l"
)

func encodeWebP(shot Shot) ([][]byte, error) {
	if size := shot.Frame.Rect.Size(); max(size.X, size.Y) > vp8l.MaxSide {
		return nil, fmt.Errorf("%dx%d is too large for WebP, which ends at %d pixels a side", size.X, size.Y, vp8l.MaxSide)
	}
	if shot.Lossy {
		file, err := lossyWebP(shot.Frame.NRGBA, shot.Quality)
		return [][]byte{file}, err
	}
	return [][]byte{vp8l.Encode(shot.Frame.NRGBA)}, nil
}
