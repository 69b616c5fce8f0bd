package wayland

import (
	"context"
	"fmt"
	"image"
	"slices"

	"snapfall/capture/raster"
	wire "snapfall/internal/system/wayland"
)

const screencopy = "zwlr_screencopy_manager_v1"

// copying is one monitor's picture on its way.
type copying struct {
	monitor
	conn     *wire.Conn
	frame    wire.Object
	format   raster.Format
	buffer   *wire.Buffer
	picture  *image.RGBA
	inverted bool
	ready    bool
	err      error
}

// copyMonitors asks for all pictures at once, so that they show the same moment.
func copyMonitors(ctx context.Context, conn *wire.Conn, offer wire.Global, monitors layout, pointer bool) ([]*image.RGBA, error) {
	const captureOutput = 0
	var overlayCursor wire.Uint
	if pointer {
		overlayCursor = 1
	}
	// Version 1 promises a buffer in shared memory, and later ones add nothing for a still.
	manager := conn.Bind(offer, 1, nil)
	copies := make([]*copying, len(monitors))
	for i, m := range monitors {
		c := &copying{monitor: m, conn: conn}
		c.frame = conn.Create(manager, captureOutput, c.handle, wire.NewID{}, overlayCursor, m.Object)
		copies[i] = c
		defer c.close()
	}
	err := conn.Until(ctx, func() bool {
		return !slices.ContainsFunc(copies, func(c *copying) bool { return !c.ready && c.err == nil })
	})
	if err != nil {
		return nil, err
	}
	pictures := make([]*image.RGBA, len(copies))
	for i, c := range copies {
		if c.err != nil {
			return nil, c.err
		}
		if err := c.decode(); err != nil {
			return nil, err
		}
		pictures[i] = upright(c.picture, c.inverted, c.Transform)
	}
	return pictures, nil
}

func (c *copying) handle(e *wire.Event) {
	const (
		buffer  = 0
		flags   = 1
		ready   = 2
		failed  = 3
		yInvert = 1
	)
	switch e.Opcode {
	case buffer:
		if c.buffer == nil {
			c.err = c.start(wire.Shape{Format: wire.Format(e.Uint()), Size: image.Pt(e.Int(), e.Int()), Stride: e.Int()})
		}
	case flags:
		c.inverted = e.Uint()&yInvert != 0
	case ready:
		c.ready = c.buffer != nil
	case failed:
		c.err = fmt.Errorf("the compositor gave no picture of %s; if that display is asleep, wake it or choose another with --display", c.Name)
	}
}

func (c *copying) start(shape wire.Shape) (err error) {
	c.format, err = formatOf(shape)
	if err != nil {
		return err
	}
	c.buffer, err = c.conn.NewBuffer(shape)
	if err != nil {
		return err
	}
	const copyFrame = 0
	c.conn.Send(c.frame, copyFrame, c.buffer.Object)
	c.picture = raster.NewPicture(image.Rectangle{Max: shape.Size}) // while the compositor draws
	return nil
}

// decode works in place if the buffer is laid out as the picture is.
func (c *copying) decode() error {
	data := c.picture.Pix
	if c.format.BytesPerPixel != 4 || c.buffer.Stride != c.picture.Stride {
		data = make([]byte, c.buffer.Stride*c.buffer.Size.Y)
	}
	err := c.buffer.Read(data)
	c.format.Decode(c.picture, data)
	return err
}

func (c *copying) close() {
	if c.buffer != nil {
		c.buffer.Close()
	}
}
