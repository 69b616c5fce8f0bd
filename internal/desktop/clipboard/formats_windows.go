package clipboard

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"strings"
	"unicode/utf16"
	"unsafe"

	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// formatData is the content in one clipboard format.
type formatData struct {
	format uint32
	data   []byte
}

// sourceFormat holds the content's source note.
const sourceFormat = "Snapfall source"

func formatNamed(name string) uint32 {
	return uint32(win32.Call(win32.RegisterClipboardFormat, uintptr(unsafe.Pointer(win32.Text(name)))))
}

// formats returns all that goes on the clipboard.
// The markers come first, so that the content is never there without them.
func (c content) formats() ([]formatData, error) {
	pastable, err := c.pastableFormats()
	return append(c.markers(), pastable...), err
}

// markers keep the content out of Win+V, the cloud clipboard and clipboard managers, where no redaction could reach it.
func (c content) markers() []formatData {
	no := make([]byte, 4) // a DWORD
	markers := []formatData{
		{formatNamed("CanIncludeInClipboardHistory"), no},
		{formatNamed("CanUploadToCloudClipboard"), no},
		{formatNamed("ExcludeClipboardContentFromMonitorProcessing"), no},
	}
	if note := c.sourceNote(); note != nil {
		markers = append(markers, formatData{formatNamed(sourceFormat), note})
	}
	return markers
}

// pastableFormats returns the best format first.
func (c content) pastableFormats() ([]formatData, error) {
	if c.fileOnly {
		return []formatData{{win.CF_HDROP, encodeFileList(c.Path)}}, nil
	}
	if c.PNG == nil {
		text := strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace(c.text)
		return []formatData{{win.CF_UNICODETEXT, encodeUTF16(text)}}, nil
	}
	file := bytes.Join(c.PNG, nil)
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, fmt.Errorf("cannot copy the image: %w", err)
	}
	formats := []formatData{{formatNamed("PNG"), file}, {win.CF_DIB, encodeDIB(picture)}}
	if c.hasFile() {
		formats = append(formats, formatData{win.CF_HDROP, encodeFileList(c.Path)})
	}
	return formats, nil
}

// encodeUTF16 returns text in UTF-16, with a zero at its end.
func encodeUTF16(text string) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune(text+"\x00"))) // numbers always fit
	return data
}

// The layout of a DROPFILES.
const (
	dropHeaderBytes = 20
	dropIsWideAt    = 16
)

// encodeFileList returns a DROPFILES with one path.
func encodeFileList(path string) []byte {
	header := [dropHeaderBytes]byte{0: dropHeaderBytes, dropIsWideAt: 1}
	return append(header[:], encodeUTF16(path+"\x00")...)
}

// encodeDIB returns a DIB that every program reads: 24 bits, from the bottom up, drawn over white.
func encodeDIB(picture image.Image) []byte {
	flat, opaque := picture.(*image.RGBA) // as PNG without alpha is decoded
	if !opaque {
		flat = image.NewRGBA(picture.Bounds())
		draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(flat, flat.Rect, picture, flat.Rect.Min, draw.Over)
	}
	width := flat.Rect.Dx()
	height := flat.Rect.Dy()
	stride := (3*width + 3) &^ 3
	header := win.BITMAPINFOHEADER{
		BiWidth:     int32(width),
		BiHeight:    int32(height),
		BiPlanes:    1,
		BiBitCount:  24,
		BiSizeImage: uint32(stride * height),
	}
	header.BiSize = uint32(unsafe.Sizeof(header))
	data := make([]byte, header.BiSize+header.BiSizeImage)
	_, _ = binary.Encode(data, binary.LittleEndian, header) // there is room
	for y := range height {
		from := flat.Pix[y*flat.Stride:]
		to := data[len(data)-(y+1)*stride:]
		for x := range width {
			to[3*x] = from[4*x+2]
			to[3*x+1] = from[4*x+1]
			to[3*x+2] = from[4*x]
		}
	}
	return data
}
