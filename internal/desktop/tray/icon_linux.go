package tray

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
)

// encodeIcon returns a PNG that systray turns into the right pixels. It sends
// the low byte of each premultiplied 16-bit channel, which speckles every soft
// edge, so each channel is chosen to have the wanted byte there.
func encodeIcon(icon image.Image) []byte {
	out := image.NewNRGBA64(icon.Bounds())
	for y := out.Rect.Min.Y; y < out.Rect.Max.Y; y++ {
		for x := out.Rect.Min.X; x < out.Rect.Max.X; x++ {
			c := color.NRGBAModel.Convert(icon.At(x, y)).(color.NRGBA)
			if c.A == 0 {
				continue
			}
			alpha := uint32(c.A) * 0x101
			channel := func(v uint8) uint16 { return uint16((uint32(v)*0xffff + alpha - 1) / alpha) }
			out.SetNRGBA64(x, y, color.NRGBA64{R: channel(c.R), G: channel(c.G), B: channel(c.B), A: uint16(alpha)})
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, out) // cannot fail in memory
	return file.Bytes()
}
