// Package ico writes Windows icon files.
package ico

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/png"
)

// Encode returns an icon that holds each picture as a PNG. None may be larger than 256x256.
func Encode(pictures ...image.Image) []byte {
	const (
		headerBytes  = 6
		entryBytes   = 16
		isIcon       = 1
		planes       = 1
		bitsPerPixel = 32
	)
	le := binary.LittleEndian
	index := le.AppendUint16([]byte{0, 0, isIcon, 0}, uint16(len(pictures)))
	var data bytes.Buffer
	for _, picture := range pictures {
		start := data.Len()
		size := picture.Bounds().Size()
		_ = png.Encode(&data, picture) // cannot fail in memory
		// A side of 256 is written as 0.
		index = append(index, byte(size.X), byte(size.Y), 0, 0, planes, 0, bitsPerPixel, 0)
		index = le.AppendUint32(index, uint32(data.Len()-start))
		index = le.AppendUint32(index, uint32(headerBytes+entryBytes*len(pictures)+start))
	}
	return append(index, data.Bytes()...)
}
