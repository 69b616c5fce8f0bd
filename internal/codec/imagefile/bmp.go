package imagefile

import (
	"bytes"
	"encoding/binary"
	"image"
	"io"

	"snapfall/internal/codec/colorspace"
	"snapfall/internal/picture"

	"github.com/jsummers/gobmp"
)

// bmpSignature includes the high bytes of the header's length, which are zero, since a text may start with BM too.
const bmpSignature = "BM?????????????\x00\x00\x00"

const bmpFileHeaderSize = 14

// bmpHeader reads the size. gobmp's own function refuses a huge picture without giving its size.
func bmpHeader(r io.Reader) (image.Config, error) {
	const os2HeaderLength = 12
	var start [26]byte
	if _, err := io.ReadFull(r, start[:]); err != nil {
		return image.Config{}, err
	}
	order := binary.LittleEndian
	if start[14] == os2HeaderLength {
		return image.Config{Width: int(order.Uint16(start[18:])), Height: int(order.Uint16(start[20:]))}, nil
	}
	// A negative height means that the top row comes first.
	width := int(int32(order.Uint32(start[18:])))
	height := int(int32(order.Uint32(start[22:])))
	return image.Config{Width: width, Height: max(height, -height)}, nil
}

func decodeBMP(file []byte) (picture.Frame, error) {
	img, err := gobmp.Decode(io.MultiReader(bytes.NewReader(file), unexpectedEOFReader{}))
	if err != nil {
		return picture.Frame{}, err
	}
	space, _ := colorspace.FromICC(bmpProfile(file))
	frame := toSRGB(img, space)
	frame.Density = bmpDensity(file)
	if frame.Alpha && isFullyTransparent(frame) {
		// Many programs declare an alpha channel and leave it at zero.
		for i := 3; i < len(frame.Pix); i += 4 {
			frame.Pix[i] = 255
		}
		frame.Alpha = false
	}
	return frame, nil
}

// bmpField returns a number from the info header, or 0 if this version of the header is too short to have it.
func bmpField(file []byte, offset uint64) uint64 {
	header := file[min(bmpFileHeaderSize, len(file)):]
	if uint64(len(header)) < offset+4 || uint64(binary.LittleEndian.Uint32(header)) < offset+4 {
		return 0
	}
	return uint64(binary.LittleEndian.Uint32(header[offset:]))
}

func bmpDensity(file []byte) picture.Density {
	const (
		across = 24
		down   = 28
	)
	return perMetre(float64(bmpField(file, across)), float64(bmpField(file, down)))
}

func bmpProfile(file []byte) []byte {
	const (
		spaceType    = 56
		profileStart = 112
		profileSize  = 116
	)
	const embedded = 0x4d424544 // "MBED"
	start := bmpFileHeaderSize + bmpField(file, profileStart)
	end := start + bmpField(file, profileSize)
	if bmpField(file, spaceType) != embedded || end > uint64(len(file)) {
		return nil
	}
	return file[start:end]
}

// unexpectedEOFReader is read after a file's last byte. gobmp would take a plain io.EOF for the end of a run-length
// picture, and accept a truncated file.
type unexpectedEOFReader struct{}

func (unexpectedEOFReader) Read([]byte) (int, error) { return 0, io.ErrUnexpectedEOF }

func isFullyTransparent(frame picture.Frame) bool {
	for i := 3; i < len(frame.Pix); i += 4 {
		if frame.Pix[i] != 0 {
			return false
		}
	}
	return true
}
