package x11

import "image"

// readIcon returns the largest whole picture in a _NET_WM_ICON property, or nil.
// The property is a row of pictures, each its width, its height and its ARGB pixels.
func readIcon(words []uint32) image.Image {
	var best *image.NRGBA
	for len(words) > 2 {
		width := uint64(words[0])
		height := uint64(words[1])
		words = words[2:]
		if width == 0 || height == 0 || width*height > uint64(len(words)) {
			break
		}
		if best == nil || int(width) > best.Rect.Dx() {
			best = image.NewNRGBA(image.Rect(0, 0, int(width), int(height)))
			for i, argb := range words[:width*height] {
				copy(best.Pix[4*i:], []byte{byte(argb >> 16), byte(argb >> 8), byte(argb), byte(argb >> 24)})
			}
		}
		words = words[width*height:]
	}
	if best == nil {
		return nil
	}
	return best
}
