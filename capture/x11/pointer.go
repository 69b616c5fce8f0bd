package x11

import (
	"errors"
	"image"
	"image/draw"

	"snapfall/capture"
	"snapfall/internal/xconn"

	"github.com/jezek/xgb/xfixes"
)

// drawPointer adds the pointer, which the server leaves out of every grab.
func drawPointer(conn *xconn.Conn, frame capture.Frame) error {
	if !conn.Has(xconn.Fixes) {
		return errors.New("it lacks XFIXES, so the pointer cannot be included")
	}
	cursor, err := xfixes.GetCursorImage(conn.Conn).Reply()
	if err != nil {
		return err
	}
	sprite := image.NewRGBA(xconn.Rect(cursor.X-int16(cursor.Xhot), cursor.Y-int16(cursor.Yhot), cursor.Width, cursor.Height))
	for i, argb := range cursor.CursorImage {
		alpha := byte(argb >> 24)
		// Some themes are not premultiplied as they should be, which would overflow the blend.
		copy(sprite.Pix[4*i:], []byte{min(alpha, byte(argb>>16)), min(alpha, byte(argb>>8)), min(alpha, byte(argb)), alpha})
	}
	draw.Draw(frame.Premultiplied(), sprite.Rect, sprite, sprite.Rect.Min, draw.Over)
	return nil
}
