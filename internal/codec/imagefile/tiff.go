package imagefile

import (
	"bytes"
	"image"
	"io"
	"maps"
	"slices"

	"snapfall/internal/codec/colorspace"
	"snapfall/internal/codec/imagefile/internal/system"
	"snapfall/internal/picture"

	"golang.org/x/image/tiff"
)

// decodeTIFF reads the first page. What x/image/tiff cannot read goes to the system's library.
func decodeTIFF(file []byte) (picture.Frame, error) {
	tags := readTIFFTags(file)
	if len(tags.entries) == 0 { // most programs write them last
		return picture.Frame{}, io.ErrUnexpectedEOF
	}
	if err := system.CheckSize(tags.integer(tagWidth), tags.integer(tagHeight)); err != nil {
		return picture.Frame{}, err
	}
	profile, _ := tags.values(tagProfile)
	space, _ := colorspace.FromICC(profile)
	img, err := decodeCommonTIFF(tags)
	if err != nil {
		isDamaged := !is[tiff.UnsupportedError](err) && tags.offsetSize == 4
		decoded, systemErr := system.Decode(system.TIFF, file)
		switch {
		case isDamaged && is[*system.MissingError](systemErr):
			return picture.Frame{}, err // installing a library would not help
		case systemErr != nil:
			return picture.Frame{}, systemErr
		case decoded.Finished:
			frame := toFrame(decoded.Image)
			frame.Density = tags.density().Oriented(tags.orientation())
			return frame, nil
		}
		img = decoded.Image
	}
	frame := toSRGB(img, space)
	frame.Density = tags.density()
	return frame.Oriented(tags.orientation()), nil
}

func decodeCommonTIFF(tags tiffTags) (image.Image, error) {
	const (
		separatePlanes  = 2
		photometricCMYK = 5
	)
	samples := tags.integer(tagSamples)
	if tags.integer(tagPlanar) == separatePlanes && samples > 1 {
		// The decoder overlooks this, and would mix the planes up.
		return nil, tiff.UnsupportedError("separate planes")
	}
	if tags.integer(tagPhotometric) != photometricCMYK || samples != 4 || tags.offsetSize != 4 {
		return tiff.Decode(bytes.NewReader(tags.file))
	}
	img, err := tiff.Decode(bytes.NewReader(relabelAsRGBA(tags)))
	if err != nil {
		return nil, err
	}
	return (*image.CMYK)(toFrame(img).NRGBA), nil
}

// relabelAsRGBA returns a CMYK file with a new directory, which calls its four inks red, green, blue and alpha.
// The decoder then hands them over untouched. The system's library would convert them without their profile.
func relabelAsRGBA(tags tiffTags) []byte {
	const (
		rgb           = 2
		straightAlpha = 2
	)
	order := tags.order
	entries := maps.Clone(tags.entries)
	for tag, value := range map[uint16]uint16{tagPhotometric: rgb, tagExtraSamples: straightAlpha} {
		entry := make([]byte, 12)
		order.PutUint16(entry, tag)
		order.PutUint16(entry[2:], typeShort)
		order.PutUint32(entry[4:], 1)
		order.PutUint16(entry[8:], value)
		entries[tag] = entry
	}
	list := order.AppendUint16(nil, uint16(len(entries)))
	for _, tag := range slices.Sorted(maps.Keys(entries)) {
		list = append(list, entries[tag]...)
	}
	file := slices.Concat(tags.file, list)
	order.PutUint32(file[4:], uint32(len(tags.file)))
	return file
}
