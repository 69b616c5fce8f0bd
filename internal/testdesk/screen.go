package testdesk

import (
	"image"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// Atom returns the atom of a name.
func (d *Desk) Atom(name string) xproto.Atom {
	reply, err := xproto.InternAtom(d.Conn, false, uint16(len(name)), name).Reply()
	if err != nil {
		return 0
	}
	return reply.Atom
}

// SetProperty sets a property to 32-bit numbers of a type.
func (d *Desk) SetProperty(window xproto.Window, name string, kind xproto.Atom, numbers ...uint32) {
	data := make([]byte, 4*len(numbers))
	for i, n := range numbers {
		xgb.Put32(data[4*i:], n)
	}
	xproto.ChangeProperty(d.Conn, xproto.PropModeReplace, window, d.Atom(name), kind, 32, uint32(len(numbers)), data)
	d.Conn.Sync()
}

// SetWallpaper tiles a picture over the root window.
func (d *Desk) SetWallpaper(picture *image.RGBA) error {
	pixmap := d.upload(picture, d.Depth)
	xproto.ChangeWindowAttributes(d.Conn, d.Root, xproto.CwBackPixmap, []uint32{uint32(pixmap)})
	d.SetProperty(d.Root, "_XROOTPMAP_ID", xproto.AtomPixmap, uint32(pixmap))
	return xproto.ClearAreaChecked(d.Conn, false, d.Root, 0, 0, 0, 0).Check()
}

// upload packs pixels without any of the product's code, so that tests do not share its mistakes.
func (d *Desk) upload(picture *image.RGBA, depth int) xproto.Pixmap {
	size := picture.Rect.Size()
	pixmap, _ := xproto.NewPixmapId(d.Conn)
	pen, _ := xproto.NewGcontextId(d.Conn)
	xproto.CreatePixmap(d.Conn, byte(depth), pixmap, xproto.Drawable(d.Root), uint16(size.X), uint16(size.Y))
	xproto.CreateGC(d.Conn, pen, xproto.Drawable(pixmap), 0, nil)
	defer xproto.FreeGC(d.Conn, pen)
	for y := range size.Y {
		row := make([]byte, 4*size.X)
		for x := range size.X {
			c := picture.RGBAAt(picture.Rect.Min.X+x, picture.Rect.Min.Y+y)
			r := uint32(c.R)
			g := uint32(c.G)
			b := uint32(c.B)
			switch depth {
			case 16:
				xgb.Put16(row[2*x:], uint16(r>>3<<11|g>>2<<5|b>>3))
			case 30:
				xgb.Put32(row[4*x:], (r<<2|r>>6)<<20|(g<<2|g>>6)<<10|b<<2|b>>6)
			default:
				xgb.Put32(row[4*x:], uint32(c.A)<<24|r<<16|g<<8|b)
			}
		}
		if depth == 16 {
			row = row[:xgb.Pad(2*size.X)]
		}
		xproto.PutImage(d.Conn, xproto.ImageFormatZPixmap, xproto.Drawable(pixmap), pen,
			uint16(size.X), 1, 0, int16(y), 0, byte(depth), row)
	}
	return pixmap
}

// ReadScreen returns an area of a 24-bit screen as it is now.
func (d *Desk) ReadScreen(area image.Rectangle) (*image.RGBA, error) {
	reply, err := xproto.GetImage(d.Conn, xproto.ImageFormatZPixmap, xproto.Drawable(d.Root),
		int16(area.Min.X), int16(area.Min.Y), uint16(area.Dx()), uint16(area.Dy()), 1<<32-1).Reply()
	if err != nil {
		return nil, err
	}
	pix := reply.Data
	for i := 0; i < len(pix); i += 4 {
		pix[i], pix[i+2] = pix[i+2], pix[i]
		pix[i+3] = 0xff
	}
	return &image.RGBA{Pix: pix, Stride: 4 * area.Dx(), Rect: area}, nil
}

// Bounds returns the whole screen.
func (d *Desk) Bounds() image.Rectangle { return image.Rectangle{Max: d.Size} }
