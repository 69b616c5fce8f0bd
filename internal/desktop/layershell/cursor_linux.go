package layershell

import (
	"image"
	"math"

	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/xcursor"
)

// Cursor is what the pointer looks like over a layer.
type Cursor int

// The cursors.
const (
	Arrow Cursor = iota
	Hand
	Crosshair
	IBeam
	Mover
	LeftRight
	UpDown
	FallingDiagonal
	RisingDiagonal
)

// names returns the compositor's name for the cursor, and those that themes have for it.
func (c Cursor) names() (protocol.WpCursorShapeDeviceShape, []string) {
	switch c {
	case Hand:
		return protocol.WpCursorShapeDeviceShapePointer, []string{"pointer", "hand2", "left_ptr"}
	case Crosshair:
		return protocol.WpCursorShapeDeviceShapeCrosshair, []string{"crosshair", "cross"}
	case IBeam:
		return protocol.WpCursorShapeDeviceShapeText, []string{"text", "xterm"}
	case Mover:
		return protocol.WpCursorShapeDeviceShapeMove, []string{"move", "fleur"}
	case LeftRight:
		return protocol.WpCursorShapeDeviceShapeEwResize, []string{"ew-resize", "sb_h_double_arrow"}
	case UpDown:
		return protocol.WpCursorShapeDeviceShapeNsResize, []string{"ns-resize", "sb_v_double_arrow"}
	case FallingDiagonal:
		return protocol.WpCursorShapeDeviceShapeNwseResize, []string{"nwse-resize", "bottom_right_corner"}
	case RisingDiagonal:
		return protocol.WpCursorShapeDeviceShapeNeswResize, []string{"nesw-resize", "bottom_left_corner"}
	default:
		return protocol.WpCursorShapeDeviceShapeDefault, []string{"default", "left_ptr"}
	}
}

// cursor has the compositor draw the pointer, or else gives it an image from the user's theme.
type cursor struct {
	client *client
	// shapes and device are null if the compositor has no cursors of its own.
	shapes protocol.WpCursorShapeManager
	device protocol.WpCursorShapeDevice
	serial uint32
	// shown is nil until a cursor has been set for the surface that the pointer has entered.
	shown *Cursor
	icon  *icon
}

func newCursor(c *client) cursor {
	shapes := bind[protocol.WpCursorShapeManager](c.conn, protocol.WpCursorShapeManagerInterface, 1)
	return cursor{client: c, shapes: shapes}
}

func (c *cursor) use(device protocol.Pointer) {
	if c.shapes != (protocol.WpCursorShapeManager{}) {
		c.device = c.shapes.GetPointer(device)
	}
}

func (c *cursor) entered(serial uint32) {
	c.serial = serial
	c.shown = nil
}

func (c *cursor) update() {
	pointer := &c.client.pointer
	if pointer.sheet == nil || pointer.finger != nil {
		return
	}
	wanted := c.client.scenes[pointer.sheet.layer].Cursor
	if c.shown != nil && *c.shown == wanted {
		return
	}
	c.shown = &wanted
	shape, names := wanted.names()
	if c.device != (protocol.WpCursorShapeDevice{}) {
		c.device.SetShape(c.serial, shape)
		return
	}
	size := xcursor.Size()
	loaded := xcursor.Load(size*wholeScale(pointer.sheet.monitor.Scale), names...)
	// A theme may have no image of the size that is asked for.
	scale := max(1, math.Round(float64(loaded.Size)/float64(size)))
	next := newIcon(c.client, loaded.Image, scale)
	if next == nil {
		return
	}
	pointer.device.SetCursor(c.serial, next.surface, -next.corner.X, -next.corner.Y)
	next.show(image.Point{})
	c.close()
	c.icon = next
}

func (c *cursor) close() {
	if c.icon != nil {
		c.icon.destroy()
		c.icon = nil
	}
}

func wholeScale(scale float64) int { return max(1, int(math.Ceil(scale))) }
