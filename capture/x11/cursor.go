package x11

import (
	"context"
	"errors"
	"fmt"
	"image"
	"sync/atomic"
	"time"

	"github.com/jezek/xgb/xfixes"

	"snapfall/internal/system/xconn"
)

var errNoFixes = errors.New("this X server lacks XFIXES, so the pointer cannot be included")

// Cursor returns the pointer's picture, which the server leaves out of every grab.
func (s *Screen) Cursor(ctx context.Context) (*image.RGBA, error) {
	return withConn(ctx, s, func() (*image.RGBA, error) {
		sprite, _, err := readCursor(s.conn)
		return sprite, err
	})
}

// readCursor returns the pointer's picture at its place, and the point that the pointer is at.
func readCursor(conn *xconn.Conn) (*image.RGBA, image.Point, error) {
	if !conn.Has(xconn.Fixes) {
		return nil, image.Point{}, errNoFixes
	}
	cursor, err := xfixes.GetCursorImage(conn.Conn).Reply()
	if err != nil {
		return nil, image.Point{}, fmt.Errorf("ask the X server for the pointer's image: %w", err)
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
	return sprite, image.Pt(int(cursor.X), int(cursor.Y)), nil
}

// cursorFollower keeps the pointer's picture. The server tells of a new shape, but must be asked for the place.
type cursorFollower struct {
	reshaped atomic.Bool
	// sprite is nil while the server does not give the picture.
	sprite *image.RGBA
	at     image.Point
	// movedAt is when the pointer was last found in a new place.
	movedAt time.Time
}

// pollDelay returns when to ask for the pointer's place again. Asking a resting one often would cost
// a quarter as much as all the rest of a recording of typing.
func (c *cursorFollower) pollDelay() time.Duration {
	const (
		restsAfter  = time.Second
		restingPoll = 100 * time.Millisecond
	)
	if time.Since(c.movedAt) > restsAfter {
		return restingPoll
	}
	return streamPoll
}

func followCursor(conn *xconn.Conn, c *cursorFollower) error {
	if !conn.Has(xconn.Fixes) {
		return errNoFixes
	}
	xfixes.SelectCursorInput(conn.Conn, conn.Root, xfixes.CursorNotifyMaskDisplayCursor)
	c.reshaped.Store(true)
	return nil
}

// update reports whether the pointer has changed inside an area.
func (c *cursorFollower) update(conn *xconn.Conn, area image.Rectangle) bool {
	before := c.sprite
	if c.reshaped.Swap(false) {
		// The server refuses the picture of a cursor whose program has exited. The last one then stays.
		if sprite, at, err := readCursor(conn); err == nil {
			c.sprite = sprite
			c.at = at
		}
	}
	at, err := conn.Pointer()
	if err == nil && at != c.at && c.sprite != nil {
		moved := *c.sprite
		moved.Rect = moved.Rect.Add(at.Sub(c.at))
		c.sprite = &moved
		c.movedAt = time.Now()
		c.at = at
	}
	return c.sprite != before && (c.sprite.Rect.Overlaps(area) || before != nil && before.Rect.Overlaps(area))
}
