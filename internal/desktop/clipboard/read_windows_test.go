package clipboard

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image/color"
	"slices"
	"testing"

	"github.com/lxn/win"

	"snapfall/internal/codec/imagefile"
)

func TestReadsOurOwnCopyAndExplainsText(t *testing.T) {
	c := openForTest(t)
	shot := sampleShot(t)
	copyErr := c.Copy(t.Context(), shot)
	pasted, readErr := c.ReadPicture(t.Context())
	if copyErr != nil || readErr != nil || pasted.Frame.Rect.Dx() != 3 || !sameAs(shot)(pasted.Source) {
		t.Errorf("got %+v (%v)", pasted, errors.Join(copyErr, readErr))
	}
	copyErr = c.CopyText(t.Context(), "swordfish", Picture{})
	_, readErr = c.ReadPicture(t.Context())
	if copyErr != nil || !errors.Is(readErr, errOnlyText) {
		t.Error(errors.Join(copyErr, readErr))
	}
}

func TestReadsEachLayoutOfABitmap(t *testing.T) {
	words := func(values ...uint32) []byte {
		data, _ := binary.Append(nil, binary.LittleEndian, values) // numbers always fit
		return data
	}
	header := func(size, bits, compression, colours uint32) []byte {
		return words(size, 1, 1, bits<<16|1, compression, 4, 0, 0, colours, 0)
	}
	masks := words(0xff0000, 0xff00, 0xff)
	long := slices.Concat(header(124, 32, win.BI_BITFIELDS, 0), masks, words(0xff000000), make([]byte, 68))
	pixel := words(0xff102030)
	for name, dib := range map[string][]byte{
		"plain":          slices.Concat(header(40, 32, win.BI_RGB, 0), pixel),
		"masks":          slices.Concat(header(40, 32, win.BI_BITFIELDS, 0), masks, pixel),
		"long header":    slices.Concat(long, pixel),
		"repeated masks": slices.Concat(long, masks, pixel),
		"palette":        slices.Concat(header(40, 8, win.BI_RGB, 2), words(0), pixel, words(1)),
	} {
		frame, err := imagefile.Decode(bytes.NewReader(fileOfDIB(dib)), name)
		if err != nil {
			t.Error(err)
		} else if got := frame.NRGBAAt(0, 0); got != (color.NRGBA{R: 0x10, G: 0x20, B: 0x30, A: 0xff}) {
			t.Errorf("%s gives %v", name, got)
		}
		for length := range dib {
			if _, err := imagefile.Decode(bytes.NewReader(fileOfDIB(dib[:length])), name); err == nil && length < 40 {
				t.Errorf("%d bytes of %s are read", length, name)
			}
		}
	}
}

func TestReadsAListOfFilesHoweverItIsCut(t *testing.T) {
	list := encodeFileList(`C:\Grüße.png`)
	if got := decodeFileList(list); !slices.Equal(got, []string{`C:\Grüße.png`}) {
		t.Errorf("got %q", got)
	}
	for length := range list {
		if got := decodeFileList(list[:length]); len(got) > 1 {
			t.Errorf("%d bytes give %q", length, got)
		}
	}
}
