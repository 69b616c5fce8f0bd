package ui

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
)

// ExactSize returns a size in dp that covers a size in pixels, and is whole both in dp and in pixels.
// Fyne rounds any other up twice, and stretches the picture to fit. At some scales, such as 1.2, float32 has no
// such size near a large one; the result then only covers the pixels.
func ExactSize(pixels image.Point, scale float32) fyne.Size {
	return fyne.NewSize(exactLength(pixels.X, scale), exactLength(pixels.Y, scale))
}

func exactLength(pixels int, scale float32) float32 {
	const mostAdded = 200
	first := float32(math.Ceil(float64(pixels) / float64(scale)))
	for dp := first; dp < first+mostAdded; dp++ {
		if length := dp * scale; length == float32(int(length)) && length/scale == dp {
			return dp
		}
	}
	return first
}
