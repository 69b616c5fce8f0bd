package tray

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/jezek/xgb/render"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// painter blends the icon onto a window's background. It uses the RENDER extension, which serves every visual alike.
type painter struct {
	conn    *xconn.Conn
	draw    func(size int) *image.RGBA
	argb    render.Pictformat
	formats map[xproto.Visualid]render.Pictformat

	// source is the icon on the server, side pixels wide and high. side is 0 before the first upload.
	source render.Picture
	side   int
	// target is the ID under which a window is painted.
	target render.Picture
}

// enableRender stands in for render.Init, which writes to tables that other connections are reading.
func enableRender(conn *xconn.Conn) error {
	const name = "RENDER"
	reply, err := xproto.QueryExtension(conn.Conn, uint16(len(name)), name).Reply()
	if err != nil || !reply.Present {
		return errors.New("the X server lacks the RENDER extension")
	}
	conn.ExtLock.Lock()
	defer conn.ExtLock.Unlock()
	conn.Extensions[name] = reply.MajorOpcode
	return nil
}

func newPainter(conn *xconn.Conn, draw func(size int) *image.RGBA) (*painter, error) {
	if err := enableRender(conn); err != nil {
		return nil, err
	}
	reply, err := render.QueryPictFormats(conn.Conn).Reply()
	if err != nil {
		return nil, fmt.Errorf("ask for the X server's pixel formats: %w", err)
	}
	argb := slices.IndexFunc(reply.Formats, isARGB)
	if argb < 0 {
		return nil, errors.New("the X server has no ARGB format")
	}
	p := &painter{conn: conn, draw: draw, argb: reply.Formats[argb].Id}
	p.formats = map[xproto.Visualid]render.Pictformat{}
	for _, screen := range reply.Screens {
		for _, depth := range screen.Depths {
			for _, v := range depth.Visuals {
				p.formats[v.Visual] = v.Format
			}
		}
	}
	// These fail only on a lost connection.
	p.source, _ = render.NewPictureId(conn.Conn)
	p.target, _ = render.NewPictureId(conn.Conn)
	return p, nil
}

func isARGB(format render.Pictforminfo) bool {
	return format.Direct == render.Directformat{
		AlphaShift: 24, RedShift: 16, GreenShift: 8, BlueShift: 0,
		AlphaMask: 0xff, RedMask: 0xff, GreenMask: 0xff, BlueMask: 0xff,
	}
}

// paint clears a window and draws the icon into a square of it.
func (p *painter) paint(window xproto.Window, visual xproto.Visualid, square image.Rectangle) {
	if square.Empty() {
		return
	}
	if square.Dx() != p.side {
		p.upload(square.Dx())
	}
	c := p.conn.Conn
	side := uint16(p.side)
	render.CreatePicture(c, p.target, xproto.Drawable(window), p.formats[visual], 0, nil)
	xproto.ClearArea(c, false, window, 0, 0, 0, 0)
	render.Composite(c, render.PictOpOver, p.source, render.PictureNone, p.target,
		0, 0, 0, 0, int16(square.Min.X), int16(square.Min.Y), side, side)
	render.FreePicture(c, p.target)
}

// upload replaces source with the icon at another size.
func (p *painter) upload(side int) {
	const depth = 32
	c := p.conn.Conn
	if p.side != 0 {
		render.FreePicture(c, p.source)
	}
	p.side = side
	// These fail only on a lost connection.
	pixmap, _ := xproto.NewPixmapId(c)
	gc, _ := xproto.NewGcontextId(c)
	drawable := xproto.Drawable(pixmap)
	xproto.CreatePixmap(c, depth, pixmap, xproto.Drawable(p.conn.Root), uint16(side), uint16(side))
	defer xproto.FreePixmap(c, pixmap)
	xproto.CreateGC(c, gc, drawable, 0, nil)
	defer xproto.FreeGC(c, gc)

	var order binary.AppendByteOrder = binary.LittleEndian
	if xproto.Setup(c).ImageByteOrder == xproto.ImageOrderMSBFirst {
		order = binary.BigEndian
	}
	picture := p.draw(side)
	for y := range side { // a whole large icon would not fit into one request
		row := packRow(picture, y, order)
		xproto.PutImage(c, xproto.ImageFormatZPixmap, drawable, gc, uint16(side), 1, 0, int16(y), 0, depth, row)
	}
	render.CreatePicture(c, p.source, drawable, p.argb, 0, nil)
}

// packRow returns a row of a picture as premultiplied ARGB words.
func packRow(picture *image.RGBA, y int, order binary.AppendByteOrder) []byte {
	row := make([]byte, 0, 4*picture.Rect.Dx())
	for x := range picture.Rect.Dx() {
		c := picture.RGBAAt(x, y)
		row = order.AppendUint32(row, uint32(c.A)<<24|uint32(c.R)<<16|uint32(c.G)<<8|uint32(c.B))
	}
	return row
}
