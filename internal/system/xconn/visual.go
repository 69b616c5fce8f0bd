package xconn

import (
	"fmt"

	"github.com/jezek/xgb/xproto"
)

// Visual is a way in which the server stores colours.
type Visual struct {
	ID               xproto.Visualid
	Depth            byte
	BytesPerPixel    int
	RowAlignment     int
	BigEndian        bool
	Red, Green, Blue uint32
}

// IsBGRX reports whether a pixel is the bytes blue, green and red, and a fourth.
func (v Visual) IsBGRX() bool {
	return v.BytesPerPixel == 4 && !v.BigEndian && v.Red == 0xff0000 && v.Green == 0xff00 && v.Blue == 0xff
}

// Visual describes the visual with an ID. It fails for one that has a palette.
func (c *Conn) Visual(id xproto.Visualid) (Visual, error) {
	visual, found := c.findVisual(func(v Visual) bool { return v.ID == id })
	if !found {
		depth := c.Screen.RootDepth
		return Visual{}, fmt.Errorf("it uses a colour palette (depth %d); run it at depth 16, 24 or 30", depth)
	}
	return visual, nil
}

// AlphaVisual returns the visual for translucent windows, if the server has one.
func (c *Conn) AlphaVisual() (Visual, bool) {
	return c.findVisual(func(v Visual) bool { return v.Depth == 32 && v.IsBGRX() })
}

func (c *Conn) findVisual(isWanted func(Visual) bool) (Visual, bool) {
	setup := c.setup
	for _, depth := range c.Screen.AllowedDepths {
		for _, layout := range setup.PixmapFormats {
			if layout.Depth != depth.Depth {
				continue
			}
			for _, info := range depth.Visuals {
				visual := Visual{
					ID:            info.VisualId,
					Depth:         depth.Depth,
					BytesPerPixel: int(layout.BitsPerPixel) / 8,
					RowAlignment:  int(layout.ScanlinePad) / 8,
					BigEndian:     setup.ImageByteOrder == xproto.ImageOrderMSBFirst,
					Red:           info.RedMask,
					Green:         info.GreenMask,
					Blue:          info.BlueMask,
				}
				if info.Class >= xproto.VisualClassTrueColor && isWanted(visual) {
					return visual, true
				}
			}
		}
	}
	return Visual{}, false
}
