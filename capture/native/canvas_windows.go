package native

import (
	"fmt"
	"image"
	"unsafe"

	"github.com/lxn/win"

	"snapfall/capture"
	"snapfall/capture/raster"
)

// bitmap is memory that GDI can paint.
type bitmap struct {
	handle win.HBITMAP
	bgra   []byte
}

func newBitmap(area image.Rectangle) (bitmap, error) {
	header := win.BITMAPINFOHEADER{
		BiWidth:    int32(area.Dx()),
		BiHeight:   -int32(area.Dy()), // rows run from the top down
		BiPlanes:   1,
		BiBitCount: 32,
	}
	header.BiSize = uint32(unsafe.Sizeof(header))
	var memory unsafe.Pointer
	handle := win.CreateDIBSection(0, &header, win.DIB_RGB_COLORS, &memory, 0, 0)
	if handle == 0 {
		geometry := capture.FormatGeometry(area)
		return bitmap{}, fmt.Errorf("there is no memory for an image of %s; close some programs", geometry)
	}
	return bitmap{handle: handle, bgra: unsafe.Slice((*byte)(memory), 4*area.Dx()*area.Dy())}, nil
}

func (b bitmap) free() { win.DeleteObject(win.HGDIOBJ(b.handle)) }

func (b bitmap) paint(paint func(win.HDC)) {
	dc := win.CreateCompatibleDC(0)
	defer win.DeleteDC(dc)
	defer win.SelectObject(dc, win.SelectObject(dc, win.HGDIOBJ(b.handle)))
	paint(dc)
	win.GdiFlush()
}

// decode fills a picture of the bitmap's size. Unless alpha is set, it is opaque.
func (b bitmap) decode(picture *image.RGBA, alpha bool) {
	format := raster.Format{BytesPerPixel: 4, RowAlignment: 4, Red: 0xff0000, Green: 0xff00, Blue: 0xff, Alpha: alpha}
	format.Decode(picture, b.bgra)
}

// render fills every byte of a bitmap with background, calls paint, and returns the result with its alpha untouched.
func render(area image.Rectangle, background byte, paint func(win.HDC)) (*image.RGBA, error) {
	b, err := newBitmap(area)
	if err != nil {
		return nil, err
	}
	defer b.free()
	for i := range b.bgra {
		b.bgra[i] = background
	}
	b.paint(paint)
	picture := image.NewRGBA(area)
	b.decode(picture, true)
	return picture, nil
}
