package x11

import (
	"context"
	"errors"
	"fmt"
	"image"

	"github.com/jezek/xgb/xfixes"

	"snapfall/internal/system/xconn"
)

// Cursor returns the pointer's picture, which the server leaves out of every grab.
func (s *Screen) Cursor(ctx context.Context) (*image.RGBA, error) {
	return withConn(ctx, s, func() (*image.RGBA, error) {
		if !s.conn.Has(xconn.Fixes) {
			return nil, errors.New("this X server lacks XFIXES, so the pointer cannot be included")
		}
		cursor, err := xfixes.GetCursorImage(s.conn.Conn).Reply()
		if err != nil {
			return nil, fmt.Errorf("ask the X server for the pointer's image: %w", err)
		}
		area := xconn.Rect(cursor.X-int16(cursor.Xhot), cursor.Y-int16(cursor.Yhot), cursor.Width, cursor.Height)
		sprite := image.NewRGBA(area)
		for i, argb := range cursor.CursorImage {
			alpha := byte(argb >> 24)
			// Some themes are not premultiplied as they should be, which would overflow the blend.
			red := min(alpha, byte(argb>>16))
			green := min(alpha, byte(argb>>8))
			blue := min(alpha, byte(argb))
			copy(sprite.Pix[4*i:], []byte{red, green, blue, alpha})
		}
		return sprite, nil
	})
}
