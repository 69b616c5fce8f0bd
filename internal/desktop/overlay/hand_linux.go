package overlay

import (
	"image"

	"github.com/jezek/xgb/render"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/sprite"
	"snapfall/internal/system/xconn"
	"snapfall/internal/system/xcursor"
	"snapfall/internal/system/xsettings"
)

// ShowHand makes the pointer a hand over the surface, or else gives it its usual shape.
func (s *Surface) ShowHand(hand bool) {
	cursor := xproto.Cursor(xproto.CursorNone)
	if hand {
		cursor = s.desktop.newHand()
		defer xproto.FreeCursor(s.conn.Conn, cursor)
	}
	for _, window := range []xproto.Window{s.window, s.catcher} {
		xproto.ChangeWindowAttributes(s.conn.Conn, window, xproto.CwCursor, []uint32{uint32(cursor)})
	}
}

// newHand returns the hand of the user's cursor theme, or else that of X's cursor font.
func (d *Desktop) newHand() xproto.Cursor {
	const handGlyph = 60
	theme, size := xsettings.CursorTheme(d.conn)
	hand, found := xcursor.Find(theme, size, "pointer", "hand2")
	format := d.alphaFormat()
	if !found || format == 0 {
		return newGlyphCursor(d.conn, handGlyph)
	}
	return d.newImageCursor(hand.Image, format)
}

// alphaFormat returns RENDER's name for the pixels of a translucent surface, or 0.
func (d *Desktop) alphaFormat() render.Pictformat {
	if !d.HasAlpha() || !d.conn.Has(xconn.Render) {
		return 0
	}
	formats, err := render.QueryPictFormats(d.conn.Conn).Reply()
	if err != nil {
		return 0
	}
	for _, format := range formats.Formats {
		layout := format.Direct
		if format.Depth == 32 && layout.AlphaShift == 24 && layout.AlphaMask == 255 && layout.RedShift == 16 {
			return format.Id
		}
	}
	return 0
}

// newImageCursor takes an image whose hot spot is at 0,0.
func (d *Desktop) newImageCursor(img *image.RGBA, format render.Pictformat) xproto.Cursor {
	c := d.conn
	whole := image.Rectangle{Max: img.Rect.Size()}
	frame := []sprite.Sprite{{Image: img, Source: img.Rect, Bounds: whole, Clip: whole}}
	pixmap := d.painter.newPixmap(d.alpha, whole.Max, frame)
	defer c.FreePixmap(pixmap)

	// These fail only on a lost connection.
	source, _ := render.NewPictureId(c.Conn)
	cursor, _ := xproto.NewCursorId(c.Conn)
	render.CreatePicture(c.Conn, source, xproto.Drawable(pixmap), format, 0, nil)
	defer render.FreePicture(c.Conn, source)
	render.CreateCursor(c.Conn, cursor, source, uint16(-img.Rect.Min.X), uint16(-img.Rect.Min.Y))
	return cursor
}
