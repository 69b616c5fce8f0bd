package imagefile

import (
	"bytes"
	"encoding/binary"
	"math"

	"snapfall/internal/picture"
)

const exifPrefix = "Exif\x00\x00"

// The tags of TIFF and EXIF that are read here.
const (
	tagWidth          = 256
	tagHeight         = 257
	tagPhotometric    = 262
	tagOrientation    = 274
	tagSamples        = 277
	tagXResolution    = 282
	tagYResolution    = 283
	tagPlanar         = 284
	tagResolutionUnit = 296
	tagExtraSamples   = 338
	tagProfile        = 34675
)

// The types of their values.
const (
	typeByte      = 1
	typeShort     = 3
	typeLong      = 4
	typeRational  = 5
	typeUndefined = 7
	typeLong8     = 16
)

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

// tiffTags is the first list of tags (IFD) in a TIFF file or an EXIF block. Missing or damaged values read as zero.
type tiffTags struct {
	file  []byte
	order byteOrder
	// offsetSize is 8 in BigTIFF, and else 4.
	offsetSize int
	entries    map[uint16][]byte
	// next is where the next page's list lies, or 0.
	next uint64
}

func readTIFFTags(file []byte) tiffTags {
	const bigTIFF = 43
	file = bytes.TrimPrefix(file, []byte(exifPrefix))
	d := tiffTags{file: file, order: binary.BigEndian, offsetSize: 4, entries: map[uint16][]byte{}}
	if bytes.HasPrefix(file, []byte("I")) {
		d.order = binary.LittleEndian
	}
	countSize := 2
	if d.unsigned(d.slice(2, 2)) == bigTIFF {
		d.offsetSize = 8
		countSize = 8
	}
	start := d.unsigned(d.slice(uint64(d.offsetSize), uint64(d.offsetSize)))
	entrySize := uint64(4 + 2*d.offsetSize)
	count := min(d.unsigned(d.slice(start, uint64(countSize))), math.MaxUint16)
	d.next = d.unsigned(d.slice(start+uint64(countSize)+count*entrySize, uint64(d.offsetSize)))
	for i := range count {
		entry := d.slice(start+uint64(countSize)+i*entrySize, entrySize)
		if entry == nil {
			break
		}
		d.entries[d.order.Uint16(entry)] = entry
	}
	return d
}

// slice returns nil unless the whole part lies in the file.
func (d tiffTags) slice(start, size uint64) []byte {
	if start > uint64(len(d.file)) || size > uint64(len(d.file))-start {
		return nil
	}
	return d.file[start : start+size]
}

func (d tiffTags) unsigned(value []byte) uint64 {
	switch len(value) {
	case 1:
		return uint64(value[0])
	case 2:
		return uint64(d.order.Uint16(value))
	case 4:
		return uint64(d.order.Uint32(value))
	case 8:
		return d.order.Uint64(value)
	default:
		return 0
	}
}

// values returns the bytes of a tag's values, and their type.
func (d tiffTags) values(tag uint16) (data []byte, kind uint16) {
	entry := d.entries[tag]
	if entry == nil {
		return nil, 0
	}
	kind = d.order.Uint16(entry[2:])
	size := min(d.unsigned(entry[4:][:d.offsetSize]), maxBytes) * uint64(sizeOf(kind))
	inline := entry[4+d.offsetSize:]
	if size <= uint64(d.offsetSize) {
		return inline[:size], kind
	}
	return d.slice(d.unsigned(inline), size), kind
}

func sizeOf(kind uint16) int {
	switch kind {
	case typeByte, typeUndefined:
		return 1
	case typeShort:
		return 2
	case typeLong:
		return 4
	case typeRational, typeLong8:
		return 8
	default:
		return 0
	}
}

// number returns a tag's first value.
func (d tiffTags) number(tag uint16) float64 {
	data, kind := d.values(tag)
	switch {
	case len(data) == 0:
		return 0
	case kind == typeRational:
		return float64(d.unsigned(data[:4])) / float64(max(1, d.unsigned(data[4:8])))
	default:
		return float64(d.unsigned(data[:sizeOf(kind)]))
	}
}

func (d tiffTags) integer(tag uint16) int { return int(min(d.number(tag), math.MaxInt32)) }

// orientation returns Upright for a damaged tag, since the picture itself is fine.
func (d tiffTags) orientation() picture.Orientation {
	value := picture.Orientation(d.integer(tagOrientation))
	if value < picture.Upright || value > picture.Turn270 {
		return picture.Upright
	}
	return value
}

func (d tiffTags) density() picture.Density {
	const (
		aspectOnly = 1
		centimetre = 3
	)
	x := d.number(tagXResolution)
	y := d.number(tagYResolution)
	switch d.integer(tagResolutionUnit) {
	case aspectOnly:
		return picture.Density{}
	case centimetre:
		return perMetre(100*x, 100*y)
	default:
		return picture.DensityOf(x, y)
	}
}

func perMetre(x, y float64) picture.Density {
	return picture.DensityOf(x/picture.InchesPerMetre, y/picture.InchesPerMetre)
}
