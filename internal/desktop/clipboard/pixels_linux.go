package clipboard

import (
	"bytes"
	"image"
	"image/draw"
	"image/png"
)

// isPNGOf reports whether a file holds a picture, however it was encoded. The file need not be a valid PNG.
func isPNGOf(file []byte, picture image.Image) bool {
	size := picture.Bounds().Size()
	header, err := png.DecodeConfig(bytes.NewReader(file))
	if err != nil || image.Pt(header.Width, header.Height) != size {
		return false
	}
	decoded, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return false
	}
	// Qt keeps pixels multiplied by their alpha, which rounds them.
	const tolerance = 1
	line := image.Rect(0, 0, size.X, 1)
	ours := image.NewRGBA(line)
	theirs := image.NewRGBA(line)
	for y := range size.Y {
		draw.Draw(ours, line, picture, picture.Bounds().Min.Add(image.Pt(0, y)), draw.Src)
		draw.Draw(theirs, line, decoded, image.Pt(0, y), draw.Src)
		for i, value := range ours.Pix {
			if max(value, theirs.Pix[i])-min(value, theirs.Pix[i]) > tolerance {
				return false
			}
		}
	}
	return true
}
