package textindex

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"strconv"
)

// Version is that of the stored format, which docs/search.md describes. A shard of any other version is rebuilt.
const Version = 1

var errDamaged = errors.New("the shard is damaged, or of another version")

func shardHeader() []byte { return []byte("snapfall search index " + strconv.Itoa(Version) + "\n") }

func encodeShard(records []Record) []byte {
	out := shardHeader()
	for _, r := range records {
		for _, field := range [...][]byte{[]byte(r.Path), []byte(r.Languages), r.Digest[:], r.Text, r.Boxes} {
			out = binary.AppendVarint(out, int64(len(field)))
			out = append(out, field...)
		}
		for _, number := range [...]int64{
			r.Stamp.Size, r.Stamp.Modified, r.Stamp.Changed, int64(r.Stamp.Inode),
			int64(r.Failures), int64(r.Size.X), int64(r.Size.Y),
		} {
			out = binary.AppendVarint(out, number)
		}
	}
	return binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(out))
}

// decodeShard returns records whose Text and Boxes are parts of data.
func decodeShard(data []byte) ([]Record, error) {
	end := len(data) - crc32.Size
	if end < 0 || binary.LittleEndian.Uint32(data[end:]) != crc32.ChecksumIEEE(data[:end]) {
		return nil, errDamaged
	}
	body, isKnown := bytes.CutPrefix(data[:end], shardHeader())
	if !isKnown {
		return nil, errDamaged
	}
	var records []Record
	for in := (decoder{rest: body}); len(in.rest) > 0; {
		var r Record
		r.Path = string(in.bytes())
		r.Languages = string(in.bytes())
		copy(r.Digest[:], in.bytes())
		r.Text = in.bytes()
		r.Boxes = in.bytes()
		r.Stamp = Stamp{Size: in.number(), Modified: in.number(), Changed: in.number(), Inode: uint64(in.number())}
		r.Failures = int(in.number())
		r.Size = in.point()
		if in.failed {
			return nil, errDamaged
		}
		records = append(records, r)
	}
	return records, nil
}

// decoder reads fields in turn. Once one is cut short, it has failed and gives zeros.
type decoder struct {
	rest   []byte
	failed bool
}

func (d *decoder) number() int64 {
	number, length := binary.Varint(d.rest)
	if length <= 0 {
		*d = decoder{failed: true}
		return 0
	}
	d.rest = d.rest[length:]
	return number
}

func (d *decoder) point() image.Point { return image.Pt(int(d.number()), int(d.number())) }

func (d *decoder) bytes() []byte {
	length := d.number()
	if length < 0 || length > int64(len(d.rest)) {
		*d = decoder{failed: true}
		return nil
	}
	field := d.rest[:length:length]
	d.rest = d.rest[length:]
	return field
}
