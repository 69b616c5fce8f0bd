package imagefile

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/jpeg"
	"image/png"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/picture"

	"pgregory.net/rapid"
)

// blocks returns a JPEG of six grey blocks, numbered 0 1 2 above 3 4 5.
func blocks(t *testing.T, order binary.AppendByteOrder, orientation uint16) []byte {
	t.Helper()
	img := image.NewGray(image.Rect(0, 0, 24, 16))
	for i := range img.Pix {
		img.Pix[i] = byte(20 + 40*(i%24/8+i/24/8*3))
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, img, nil); err != nil {
		t.Fatal(err)
	}
	mark := "MM"
	if order == binary.LittleEndian {
		mark = "II"
	}
	exif := order.AppendUint32(order.AppendUint16([]byte("\xff\xe1\x00\x1eExif\x00\x00"+mark), 42), 8)
	for _, word := range []uint16{1, tagOrientation, typeShort} {
		exif = order.AppendUint16(exif, word)
	}
	exif = order.AppendUint16(order.AppendUint16(order.AppendUint32(exif, 1), orientation), 0)
	return slices.Insert(file.Bytes(), 2, exif...)
}

func TestJPEGIsTurnedUpright(t *testing.T) {
	for i, want := range []string{
		"012/345/", "210/543/", "543/210/", "345/012/", "03/14/25/", "30/41/52/", "52/41/30/", "25/14/03/", "012/345/",
	} {
		for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
			frame, err := Decode(bytes.NewReader(blocks(t, order, uint16(i+1))), "x")
			if err != nil {
				t.Fatal(err)
			}
			var got []byte
			for y := 4; y < frame.Rect.Dy(); y += 8 {
				for x := 4; x < frame.Rect.Dx(); x += 8 {
					got = append(got, '0'+frame.NRGBAAt(x, y).R/40)
				}
				got = append(got, '/')
			}
			if string(got) != want {
				t.Errorf("orientation %d in %v gives %s, want %s", i+1, order, got, want)
			}
		}
	}
}

func TestDamagedEXIFStillGivesAnOrientation(t *testing.T) {
	whole := blocks(t, binary.BigEndian, 6)[:40]
	rapid.Check(t, func(t *rapid.T) {
		file := slices.Clone(whole)
		for range 3 {
			file[rapid.IntRange(0, 39).Draw(t, "at")] = rapid.Byte().Draw(t, "value")
		}
		got := jpegOrientation(file[:rapid.IntRange(0, 40).Draw(t, "cut")])
		if got < picture.Upright || got > picture.Turn270 {
			t.Fatalf("got %d", got)
		}
	})
}

func TestErrorsStartWithTheFileName(t *testing.T) {
	var small bytes.Buffer
	if err := png.Encode(&small, image.NewGray(image.Rect(0, 0, 9, 9))); err != nil {
		t.Fatal(err)
	}
	huge := slices.Clone(small.Bytes())
	copy(huge[16:], []byte{0, 0, 0x80, 0, 0, 0, 0x80, 0})
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for want, data := range map[string][]byte{
		"a.png is not a PNG":         []byte("hello"),
		"a.png is not":               nil,
		"a.png is damaged":           small.Bytes()[:45],
		"a.png is 32768x32768, over": huge,
	} {
		_, err := Decode(bytes.NewReader(data), "a.png")
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAVideoIsRefusedAsOne(t *testing.T) {
	for _, start := range []string{"\x00\x00\x00\x20ftypisom", "\x00\x00\x00\x1cftypiso5", "\x1a\x45\xdf\xa3"} {
		_, err := Decode(strings.NewReader(start+strings.Repeat("\x00", 64)), "film")
		if err == nil || !strings.HasPrefix(err.Error(), "film is a video") {
			t.Errorf("%q gave %v", start, err)
		}
	}
}
