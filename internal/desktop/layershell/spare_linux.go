package layershell

import (
	"image"
	"slices"
	"time"

	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// KWin zooms and fades in each new surface, as it does a window. That would spoil the flash, and the selector would
// fly in. So there each monitor has a spare surface for the overlays: one blank pixel below the windows, which grows
// when it is needed.

func needsSpares(conn *wayland.Conn) bool {
	const versionWithSetLayer = 2
	_, isKWin := conn.Find("org_kde_plasma_shell")
	shell, _ := conn.Find(protocol.WlrLayerShellInterface)
	return isKWin && shell.Version() >= versionWithSetLayer
}

// spareOn returns nil if a monitor has no spare.
func (c *client) spareOn(m monitor) *sheet {
	i := slices.IndexFunc(c.sheets, func(s *sheet) bool { return s.isSpare && s.state != gone && s.monitor.equals(m) })
	if i < 0 {
		return nil
	}
	return c.sheets[i]
}

// spareDepth returns where a spare waits. KWin 5 never restacks a surface that changes its layer, so there it must
// wait above the windows.
func spareDepth(conn *wayland.Conn) protocol.WlrLayerShellLayer {
	const versionOfKWin5 = 3
	shell, _ := conn.Find(protocol.WlrLayerShellInterface)
	if shell.Version() <= versionOfKWin5 {
		return protocol.WlrLayerShellLayerOverlay
	}
	return protocol.WlrLayerShellLayerBottom
}

func newSpare(c *client, m monitor) *sheet {
	s := newSurface(c, Overlays, m, spareDepth(c.conn))
	s.isSpare = true
	s.role.SetAnchor(protocol.WlrLayerSurfaceAnchorTop | protocol.WlrLayerSurfaceAnchorLeft)
	s.role.SetSize(1, 1)
	s.surface.Commit()
	return s
}

// isSpareSize reports whether a size that the compositor sends is meant for a spare.
func isSpareSize(size image.Point) bool { return size == image.Pt(1, 1) }

// grow makes a spare an ordinary sheet.
func (s *sheet) grow() {
	s.isSpare = false
	s.state = opening
	s.since = time.Now()
	s.awaitsFrame = false
	s.role.SetLayer(protocol.WlrLayerShellLayerOverlay)
	s.role.SetAnchor(allEdges)
	s.role.SetSize(0, 0)
	s.surface.Commit()
}
