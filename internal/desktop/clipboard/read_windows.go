package clipboard

import (
	"bytes"
	"context"
	"encoding/binary"
	"strings"
	"unicode/utf16"

	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// fetch does not use the window's thread: a program may make its data only when asked, and may hang while it does.
func (*Clipboard) fetch(ctx context.Context) (fetched, error) {
	return win32.OnThread(ctx, func() (held fetched, err error) {
		err = whileOpenFor(0, func() error {
			held, err = fetchOpen()
			return err
		})
		return held, err
	})
}

// fetchOpen reads the open clipboard. Windows converts between the kinds of bitmap, so any of them is also a DIB.
func fetchOpen() (fetched, error) {
	for _, name := range []string{"PNG", "image/png"} {
		if file := readFormat(formatNamed(name)); len(file) > 0 {
			return fetched{encoded: file, note: read(sourceFormat)}, nil
		}
	}
	if file := fileOfDIB(readFormat(bitmapFormat())); file != nil {
		return fetched{encoded: file}, nil
	}
	for _, name := range []string{"JFIF", "GIF"} {
		if file := readFormat(formatNamed(name)); len(file) > 0 {
			return fetched{encoded: file}, nil
		}
	}
	files := decodeFileList(readFormat(win.CF_HDROP))
	switch {
	case len(files) > 0:
		return fetched{files: files}, nil
	case win.IsClipboardFormatAvailable(win.CF_DIB):
		return fetched{}, errRefused
	case win.IsClipboardFormatAvailable(win.CF_ENHMETAFILE):
		return fetched{}, errOtherType
	case win.IsClipboardFormatAvailable(formatNamed("UniformResourceLocatorW")):
		return fetched{}, errNotAFile
	case win.IsClipboardFormatAvailable(win.CF_UNICODETEXT):
		return fetched{}, errOnlyText
	case nextFormat(0) == 0:
		return fetched{}, errEmpty
	default:
		return fetched{}, ErrNoPicture
	}
}

func nextFormat(after uint32) uint32 {
	return uint32(win32.Call(win32.EnumClipboardFormats, uintptr(after)))
}

// bitmapFormat returns CF_DIBV5, which can have transparency, if that comes before what Windows has converted it to.
func bitmapFormat() uint32 {
	for format := nextFormat(0); format != 0; format = nextFormat(format) {
		if format == win.CF_DIB || format == win.CF_DIBV5 {
			return format
		}
	}
	return win.CF_DIB
}

// fileOfDIB puts the header of a BMP file before a DIB. It returns nil for what is too short to be one.
func fileOfDIB(dib []byte) []byte {
	const (
		fileHeaderBytes = 14
		plainInfoBytes  = 40
		maskBytes       = 12
	)
	order := binary.LittleEndian
	var info win.BITMAPINFOHEADER
	_, err := binary.Decode(dib, order, &info)
	if err != nil || info.BiSize < plainInfoBytes {
		return nil
	}
	colours := info.BiClrUsed
	if colours == 0 && info.BiBitCount <= 8 {
		colours = 1 << info.BiBitCount
	}
	start := uint64(info.BiSize) + 4*uint64(colours)
	if info.BiCompression == win.BI_BITFIELDS && len(dib) >= plainInfoBytes+maskBytes {
		// The masks follow a plain header. A longer one holds them, but some programs repeat them after it.
		masks := dib[plainInfoBytes : plainInfoBytes+maskBytes]
		afterHeader := dib[min(uint64(info.BiSize), uint64(len(dib))):]
		if bytes.HasPrefix(afterHeader, masks) {
			start += maskBytes
		}
	}
	file := order.AppendUint32([]byte("BM"), uint32(fileHeaderBytes+len(dib)))
	file = order.AppendUint32(file, 0)
	file = order.AppendUint32(file, uint32(fileHeaderBytes+start))
	return append(file, dib...)
}

// decodeFileList returns the paths in a DROPFILES. Programs without Unicode are not catered for.
func decodeFileList(list []byte) []string {
	if len(list) < dropHeaderBytes || list[dropIsWideAt] == 0 {
		return nil
	}
	names := list[min(uint64(binary.LittleEndian.Uint32(list)), uint64(len(list))):]
	units := make([]uint16, len(names)/2)
	_, _ = binary.Decode(names, binary.LittleEndian, units) // there are enough bytes
	var files []string
	for name := range strings.SplitSeq(string(utf16.Decode(units)), "\x00") {
		if name == "" {
			break
		}
		files = append(files, name)
	}
	return files
}
