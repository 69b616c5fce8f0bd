package x11

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
	"snapfall/internal/system/xsettings"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/randr"
	"github.com/jezek/xgb/xproto"
)

func listDisplays(conn *xconn.Conn) (capture.Displays, error) {
	screen, err := conn.Bounds()
	if err != nil {
		return nil, err
	}
	scale := xsettings.Scale(conn) // X11 has one for all displays
	var displays capture.Displays
	for _, m := range monitors(conn) {
		name, err := xproto.GetAtomName(conn.Conn, m.name).Reply()
		if err != nil {
			return nil, fmt.Errorf("ask the X server for a monitor's name: %w", err)
		}
		if bounds := m.bounds.Intersect(screen); !bounds.Empty() {
			display := capture.Display{Name: name.Name, Bounds: bounds, Primary: m.primary, Scale: scale}
			displays = append(displays, display)
		}
	}
	if len(displays) == 0 {
		return capture.Displays{{Name: "screen", Bounds: screen, Primary: true, Scale: scale}}, nil
	}
	slices.SortStableFunc(displays, func(a, b capture.Display) int {
		return cmp.Or(cmp.Compare(a.Bounds.Min.X, b.Bounds.Min.X), cmp.Compare(a.Bounds.Min.Y, b.Bounds.Min.Y))
	})
	return displays, nil
}

type monitor struct {
	name    xproto.Atom
	primary bool
	bounds  image.Rectangle
}

// monitors sends RandR 1.5's GetMonitors, which xgb lacks. An older server gives none.
func monitors(conn *xconn.Conn) []monitor {
	if !conn.Has(xconn.RandR) {
		return nil
	}
	version, err := randr.QueryVersion(conn.Conn, 1, 5).Reply()
	if err != nil || version.MajorVersion == 1 && version.MinorVersion < 5 {
		return nil
	}
	const (
		getMonitors = 42
		activeOnly  = 1
	)
	request := []byte{conn.Extensions[string(xconn.RandR)], getMonitors, 3, 0, 0, 0, 0, 0, activeOnly, 0, 0, 0}
	xgb.Put32(request[4:], uint32(conn.Root))
	cookie := conn.NewCookie(true, true)
	conn.NewRequest(request, cookie)
	reply, err := cookie.Reply()
	if err != nil {
		return nil
	}

	const (
		replyHeader   = 32
		monitorHeader = 24
	)
	var found []monitor
	for rest := reply[replyHeader:]; len(rest) >= monitorHeader; {
		x := int16(xgb.Get16(rest[8:]))
		y := int16(xgb.Get16(rest[10:]))
		found = append(found, monitor{
			name:    xproto.Atom(xgb.Get32(rest)),
			primary: rest[4] != 0,
			bounds:  xconn.Rect(x, y, xgb.Get16(rest[12:]), xgb.Get16(rest[14:])),
		})
		outputs := int(xgb.Get16(rest[6:]))
		rest = rest[min(len(rest), monitorHeader+4*outputs):]
	}
	return found
}
