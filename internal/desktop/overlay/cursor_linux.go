package overlay

import (
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// SetCursor shapes the pointer, between TakeInput and its release.
func (d *Desktop) SetCursor(shape Cursor) {
	cursor := newCursor(d.conn, shape)
	xproto.ChangeActivePointerGrab(d.conn.Conn, cursor, xproto.TimeCurrentTime, pointerEventMask)
	xproto.FreeCursor(d.conn.Conn, cursor)
}

func newCursor(conn *xconn.Conn, shape Cursor) xproto.Cursor {
	glyphs := map[Cursor]uint16{
		Crosshair: 34, Arrow: 68, IBeam: 152, Mover: 52,
		LeftRight: 108, UpDown: 116, FallingDiagonal: 14, RisingDiagonal: 12,
	}
	return newGlyphCursor(conn, glyphs[shape])
}

// newGlyphCursor returns none if the server has no cursor font. Each glyph of that is followed by its outline.
func newGlyphCursor(conn *xconn.Conn, glyph uint16) xproto.Cursor {
	const (
		name  = "cursor"
		white = 0xffff
	)
	c := conn.Conn
	font, _ := xproto.NewFontId(c)
	cursor, _ := xproto.NewCursorId(c)
	xproto.OpenFont(c, font, uint16(len(name)), name)
	defer xproto.CloseFont(c, font)
	cookie := xproto.CreateGlyphCursorChecked(c, cursor, font, font, glyph, glyph+1, white, white, white, 0, 0, 0)
	if err := cookie.Check(); err != nil {
		return xproto.CursorNone
	}
	return cursor
}
