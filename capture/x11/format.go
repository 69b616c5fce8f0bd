package x11

import (
	"fmt"

	"snapfall/capture/raster"
	"snapfall/internal/system/xconn"

	"github.com/jezek/xgb/xproto"
)

func formatOf(conn *xconn.Conn, id xproto.Visualid) (raster.Format, error) {
	setup := xproto.Setup(conn.Conn)
	for _, depth := range conn.Screen.AllowedDepths {
		for _, visual := range depth.Visuals {
			if visual.VisualId != id || visual.Class < xproto.VisualClassTrueColor {
				continue
			}
			for _, layout := range setup.PixmapFormats {
				if layout.Depth == depth.Depth {
					return raster.Format{
						BytesPerPixel: int(layout.BitsPerPixel) / 8,
						RowAlignment:  int(layout.ScanlinePad) / 8,
						BigEndian:     setup.ImageByteOrder == xproto.ImageOrderMSBFirst,
						Red:           visual.RedMask,
						Green:         visual.GreenMask,
						Blue:          visual.BlueMask,
					}, nil
				}
			}
		}
	}
	depth := conn.Screen.RootDepth
	return raster.Format{}, fmt.Errorf("it uses a colour palette (depth %d); run it at depth 16, 24 or 30", depth)
}
