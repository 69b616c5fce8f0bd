package tray

import (
	"bytes"
	"image"
	"image/png"
)

func encodeIcon(icon image.Image) []byte {
	var file bytes.Buffer
	_ = png.Encode(&file, icon) // cannot fail in memory
	return file.Bytes()
}
