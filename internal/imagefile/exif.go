package imagefile

import (
	"bytes"
	"encoding/binary"

	"snapfall/capture"
)

const exifMark = "Exif\x00\x00"

// jpegOrientation finds the EXIF orientation of a JPEG file. Missing or damaged
// metadata counts as upright, since the picture itself is fine.
func jpegOrientation(file []byte) capture.Orientation {
	const app1, startOfScan = 0xe1, 0xda
	rest := file[min(2, len(file)):]
	for len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan {
		if rest[1] == 0xff { // padding
			rest = rest[1:]
			continue
		}
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if tiff, ok := bytes.CutPrefix(rest[4:end], []byte(exifMark)); ok && rest[1] == app1 {
			return tiffOrientation(tiff)
		}
		rest = rest[end:]
	}
	return capture.Upright
}

func tiffOrientation(tiff []byte) capture.Orientation {
	const orientationTag, entrySize = 0x0112, 12
	if len(tiff) < 8 {
		return capture.Upright
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tiff[min(uint64(order.Uint32(tiff[4:])), uint64(len(tiff))):]
	if len(directory) < 2 {
		return capture.Upright
	}
	entries := directory[2:]
	for range min(int(order.Uint16(directory)), len(entries)/entrySize) {
		if value := order.Uint16(entries[8:]); order.Uint16(entries) == orientationTag && value >= 1 && value <= 8 {
			return capture.Orientation(value)
		}
		entries = entries[entrySize:]
	}
	return capture.Upright
}
