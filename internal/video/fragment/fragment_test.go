package fragment

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func box(kind string, size int) []byte {
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(size+8)), []byte(kind), make([]byte, size))
}

func element(id string, size int) []byte {
	if size < 127 {
		return slices.Concat([]byte(id), []byte{0x80 | byte(size)}, make([]byte, size))
	}
	return slices.Concat([]byte(id), binary.BigEndian.AppendUint64(nil, 1<<56|uint64(size)), make([]byte, size))
}

func TestFileEndsBehindItsLastWholeFragment(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		container := rapid.SampledFrom([]Container{MP4, WebM}).Draw(t, "container")
		file := slices.Concat(box("ftyp", 12), box("moov", 40))
		if container == WebM {
			const segment = "\x18\x53\x80\x67\x01\xff\xff\xff\xff\xff\xff\xff"
			file = slices.Concat(element("\x1a\x45\xdf\xa3", 20), []byte(segment), element("\xec", 30))
		}
		var ends []int
		for _, size := range rapid.SliceOfN(rapid.IntRange(0, 300), 1, 5).Draw(t, "sizes") {
			if container == WebM {
				file = append(file, element("\x1f\x43\xb6\x75", size)...)
			} else {
				file = slices.Concat(file, box("moof", 24), box("mdat", size))
			}
			ends = append(ends, len(file))
		}
		var first bytes.Buffer
		_, err := container.Copy(&first, bytes.NewReader(file))
		if err != nil || !bytes.Equal(first.Bytes(), file[:ends[0]]) {
			t.Fatalf("the first fragment has %d bytes, want %d: %v", first.Len(), ends[0], err)
		}
		cut := len(file) - rapid.IntRange(0, len(file)).Draw(t, "lost")
		want := 0
		for _, end := range ends {
			if end <= cut {
				want = end
			}
		}
		if got, err := container.End(bytes.NewReader(file[:cut])); err != nil || got != int64(want) {
			t.Fatalf("got %d and %v, want %d", got, err, want)
		}
		// After a power cut, a file can end in zeros.
		if got, err := container.End(bytes.NewReader(append(file, make([]byte, 20)...))); got != int64(len(file)) {
			t.Fatalf("before zeros: got %d and %v, want %d", got, err, len(file))
		}
	})
}

func TestAnyBytesEndWithinThemselves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		data := rapid.SliceOf(rapid.Byte()).Draw(t, "data")
		for _, container := range []Container{MP4, WebM} {
			if end, err := container.End(bytes.NewReader(data)); err != nil || end > int64(len(data)) {
				t.Fatalf("got %d, %v", end, err)
			}
		}
	})
}
