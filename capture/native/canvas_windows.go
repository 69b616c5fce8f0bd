package native

import (
	"fmt"
	"image"
	"unsafe"

	"github.com/lxn/win"

	"snapfall/capture"
)

// render fills every byte of a bitmap with background, calls paint, and returns the result with its alpha untouched.
func render(area image.Rectangle, background byte, paint func(win.HDC)) (*image.RGBA, error) {
	dc := win.CreateCompatibleDC(0)
	defer win.DeleteDC(dc)
	header := win.BITMAPINFOHEADER{
		BiWidth:    int32(area.Dx()),
		BiHeight:   -int32(area.Dy()), // rows run from the top down
		BiPlanes:   1,
		BiBitCount: 32,
	}
	header.BiSize = uint32(unsafe.Sizeof(header))
	var memory unsafe.Pointer
	bitmap := win.CreateDIBSection(dc, &header, win.DIB_RGB_COLORS, &memory, 0, 0)
	if bitmap == 0 {
		geometry := capture.FormatGeometry(area)
		return nil, fmt.Errorf("there is no memory for an image of %s; close some programs", geometry)
	}
	defer win.DeleteObject(win.HGDIOBJ(bitmap))
	defer win.SelectObject(dc, win.SelectObject(dc, win.HGDIOBJ(bitmap)))
	picture := image.NewRGBA(area)
	bgra := unsafe.Slice((*byte)(memory), len(picture.Pix))
	for i := range bgra {
		bgra[i] = background
	}
	paint(dc)
	win.GdiFlush()
	for i := 0; i < len(bgra); i += 4 {
		picture.Pix[i] = bgra[i+2]
		picture.Pix[i+1] = bgra[i+1]
		picture.Pix[i+2] = bgra[i]
		picture.Pix[i+3] = bgra[i+3]
	}
	return picture, nil
}
