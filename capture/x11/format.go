package x11

import (
	"snapfall/capture/raster"
	"snapfall/internal/system/xconn"

	"github.com/jezek/xgb/xproto"
)

func formatOf(conn *xconn.Conn, id xproto.Visualid) (raster.Format, error) {
	visual, err := conn.Visual(id)
	return raster.Format{
		BytesPerPixel: visual.BytesPerPixel,
		RowAlignment:  visual.RowAlignment,
		BigEndian:     visual.BigEndian,
		Red:           visual.Red,
		Green:         visual.Green,
		Blue:          visual.Blue,
	}, err
}
