package layershell

import (
	"image"

	"snapfall/internal/picture"
	"snapfall/internal/sprite"
	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// icon is a small surface that the compositor moves with the pointer.
type icon struct {
	surface protocol.Surface
	buffer  *wayland.MappedBuffer
	// corner is where its top left lies from the pointer, in logical pixels.
	corner image.Point
}

// newIcon takes an image that has the pointer at 0,0, and scale pixels to a logical one. Its buffer has a whole
// scale, since some compositors ignore a cursor's viewport. Without memory it fails the connection, and returns nil.
func newIcon(c *client, img *image.RGBA, scale float64) *icon {
	whole := wholeScale(scale)
	bounds := picture.Zoom(float64(whole) / scale).FineArea(img.Rect)
	corner := picture.Zoom(whole).Coarse(bounds.Min).Sub(image.Pt(1, 1))
	bounds = bounds.Sub(corner.Mul(whole))
	size := bounds.Max.Div(whole).Add(image.Pt(1, 1)).Mul(whole)
	buffer, err := wayland.NewMappedBuffer(c.shm, "snapfall-icon", size)
	if err != nil {
		c.conn.Fail(err)
		return nil
	}
	frame := []sprite.Sprite{{Image: img, Source: img.Rect, Bounds: bounds, Clip: bounds, Smooth: true}}
	sprite.Buffer{Pix: buffer.Pix, Size: size}.Paint(frame, picture.Region{bounds})
	surface := c.compositor.CreateSurface()
	surface.SetBufferScale(whole)
	return &icon{surface: surface, buffer: buffer, corner: corner}
}

// show is called once the surface has its role.
func (i *icon) show(offset image.Point) {
	i.surface.Attach(i.buffer.Object, offset.X, offset.Y)
	i.surface.DamageBuffer(0, 0, i.buffer.Size.X, i.buffer.Size.Y)
	i.surface.Commit()
}

func (i *icon) destroy() {
	i.surface.Destroy()
	i.buffer.Destroy()
}
