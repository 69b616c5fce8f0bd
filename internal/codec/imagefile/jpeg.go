package imagefile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image/jpeg"
	"iter"
	"slices"

	"snapfall/internal/codec/colorspace"
	"snapfall/internal/picture"
)

// The markers of the segments that describe a picture.
const (
	app0 = 0xe0 + iota
	app1
	app2
)

func decodeJPEG(file []byte) (picture.Frame, error) {
	img, err := jpeg.Decode(bytes.NewReader(file))
	if err != nil {
		return picture.Frame{}, err
	}
	space, _ := colorspace.FromICC(jpegProfile(file))
	frame := toSRGB(img, space)
	frame.Density = cmp.Or(jfifDensity(file), jpegEXIF(file).density())
	return frame.Oriented(jpegOrientation(file)), nil
}

// jpegSegments yields the content, after the name, of each segment that has this marker and name.
func jpegSegments(file []byte, marker byte, name string) iter.Seq[[]byte] {
	const startOfScan = 0xda
	return func(yield func([]byte) bool) {
		rest := file[min(2, len(file)):]
		for len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan {
			if rest[1] == 0xff { // padding
				rest = rest[1:]
				continue
			}
			end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
			if end < 4 || end > len(rest) {
				return
			}
			content, named := bytes.CutPrefix(rest[4:end], []byte(name))
			if named && rest[1] == marker && !yield(content) {
				return
			}
			rest = rest[end:]
		}
	}
}

func jpegEXIF(file []byte) tiffTags {
	for content := range jpegSegments(file, app1, exifPrefix) {
		return readTIFFTags(content)
	}
	return readTIFFTags(nil)
}

func jpegOrientation(file []byte) picture.Orientation { return jpegEXIF(file).orientation() }

func jfifDensity(file []byte) picture.Density {
	const (
		inch       = 1
		centimetre = 2
	)
	for content := range jpegSegments(file, app0, "JFIF\x00") {
		if len(content) < 7 {
			break
		}
		x := float64(binary.BigEndian.Uint16(content[3:]))
		y := float64(binary.BigEndian.Uint16(content[5:]))
		switch content[2] {
		case inch:
			return picture.DensityOf(x, y)
		case centimetre:
			return perMetre(100*x, 100*y)
		}
	}
	return picture.Density{}
}

// jpegProfile joins the pieces of an ICC profile, each of which starts with its number and their count.
// It returns nil if one is missing.
func jpegProfile(file []byte) []byte {
	var pieces [256][]byte
	count := 0
	for content := range jpegSegments(file, app2, "ICC_PROFILE\x00") {
		if len(content) >= 2 {
			pieces[content[0]] = content[2:]
			count = int(content[1])
		}
	}
	numbered := pieces[1 : 1+count]
	if slices.ContainsFunc(numbered, func(piece []byte) bool { return piece == nil }) {
		return nil
	}
	return slices.Concat(numbered...)
}
