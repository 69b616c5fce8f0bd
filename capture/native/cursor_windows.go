package native

import (
	"context"
	"image"
	"unsafe"

	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// Cursor returns the pointer's picture at its place. It is empty while the pointer is hidden.
func (Desktop) Cursor(ctx context.Context) (*image.RGBA, error) { return win32.OnThread(ctx, cursor) }

func cursor() (*image.RGBA, error) {
	const showing = 1
	var info struct {
		size, flags uint32
		cursor      win.HICON
		at          win.POINT
	}
	var icon win.ICONINFO
	info.size = uint32(unsafe.Sizeof(info))
	known := win32.True(win32.GetCursorInfo, uintptr(unsafe.Pointer(&info)))
	if !known || info.flags&showing == 0 {
		return &image.RGBA{}, nil
	}
	if !win.GetIconInfo(info.cursor, &icon) { // its program has just freed it, or keeps it to itself
		info.cursor = win.HICON(win.LoadCursor(0, win.MAKEINTRESOURCE(win.IDC_ARROW)))
		win.GetIconInfo(info.cursor, &icon)
	}
	defer win.DeleteObject(win.HGDIOBJ(icon.HbmMask))
	defer win.DeleteObject(win.HGDIOBJ(icon.HbmColor))
	var mask win.BITMAP
	win.GetObject(win.HGDIOBJ(icon.HbmMask), unsafe.Sizeof(mask), unsafe.Pointer(&mask))
	if icon.HbmColor == 0 { // then the mask's lower half is the picture
		mask.BmHeight /= 2
	}
	corner := image.Pt(int(info.at.X)-int(icon.XHotspot), int(info.at.Y)-int(icon.YHotspot))
	area := image.Rect(0, 0, int(mask.BmWidth), int(mask.BmHeight)).Add(corner)

	// Cursors come in three formats. Drawing one on black and on white gives the alpha of any.
	paint := func(dc win.HDC) { win.DrawIconEx(dc, 0, 0, info.cursor, 0, 0, 0, 0, win.DI_NORMAL) }
	picture, err := render(area, 0, paint)
	if err != nil {
		return nil, err
	}
	onWhite, err := render(area, 0xff, paint)
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(picture.Pix); i += 4 {
		p := picture.Pix[i : i+4]
		if through := int(onWhite.Pix[i+1]) - int(p[1]); through >= 0 {
			p[3] = max(byte(0xff-through), p[0], p[2])
		} else { // it inverts, as the text cursor does, and most text is on a light background
			copy(p, []byte{0, 0, 0, 0xff})
		}
	}
	return picture, nil
}
