package overlay

import (
	"image"
	"sync"

	"github.com/jezek/xgb/render"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/sprite"
	"snapfall/internal/system/xconn"
	"snapfall/internal/system/xcursor"
	"snapfall/internal/system/xsettings"
)

// themedCursor is a cursor, and the theme that it was made from.
type themedCursor struct {
	mu     sync.Mutex
	theme  string
	size   int
	cursor xproto.Cursor
}

// ShowHand makes the pointer a hand over the surface, or else gives it its usual shape.
func (s *Surface) ShowHand(hand bool) {
	cursor := xproto.Cursor(xproto.CursorNone)
	if hand {
		cursor = s.desktop.hand()
	}
	for _, window := range []xproto.Window{s.window, s.catcher} {
		xproto.ChangeWindowAttributes(s.conn.Conn, window, xproto.CwCursor, []uint32{uint32(cursor)})
	}
}

// hand returns the hand of the user's cursor theme. It reads the theme's file only when the theme has changed.
func (d *Desktop) hand() xproto.Cursor {
	theme, size := xsettings.CursorTheme(d.conn)
	last := &d.lastHand
	last.mu.Lock()
	defer last.mu.Unlock()
	if theme != last.theme || size != last.size {
		xproto.FreeCursor(d.conn.Conn, last.cursor) // the server ignores it for none
		last.theme = theme
		last.size = size
		last.cursor = d.newHand(theme, size)
	}
	return last.cursor
}

// newHand falls back to X's cursor font.
func (d *Desktop) newHand(theme string, size int) xproto.Cursor {
	const handGlyph = 60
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
