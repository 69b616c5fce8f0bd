package wayland

import (
	"context"
	"fmt"
	"image"
	"slices"

	"snapfall/capture/raster"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

const screencopy = protocol.WlrScreencopyManagerInterface

// monitorCopy is the capture of one monitor, while it is under way.
type monitorCopy struct {
	monitor
	conn     *wire.Conn
	frame    protocol.WlrScreencopyFrame
	format   raster.Format
	buffer   *wire.Buffer
	picture  *image.RGBA
	inverted bool
	ready    bool
	err      error
}

// copyMonitors asks for all pictures at once, so that they show the same moment.
func copyMonitors(
	ctx context.Context, conn *wire.Conn, global wire.Global, monitors layout, withPointer bool,
) ([]*image.RGBA, error) {
	overlayCursor := 0
	if withPointer {
		overlayCursor = 1
	}
	// Version 1 guarantees a buffer in shared memory, and later ones add nothing for a screenshot.
	manager := wire.Bind[protocol.WlrScreencopyManager](conn, global, 1)
	copies := make([]*monitorCopy, len(monitors))
	for i, m := range monitors {
		c := &monitorCopy{monitor: m, conn: conn}
		c.frame = manager.CaptureOutput(overlayCursor, m.Object)
		c.frame.SetHandlers(c.handlers())
		copies[i] = c
		defer c.close()
	}
	err := conn.DispatchUntil(ctx, func() bool { return !slices.ContainsFunc(copies, (*monitorCopy).isPending) })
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

func (c *monitorCopy) isPending() bool { return !c.ready && c.err == nil }

func (c *monitorCopy) handlers() protocol.WlrScreencopyFrameHandlers {
	return protocol.WlrScreencopyFrameHandlers{
		Buffer: func(e protocol.WlrScreencopyFrameBufferEvent) {
			if c.buffer == nil {
				size := image.Pt(int(e.Width), int(e.Height))
				c.err = c.start(wire.BufferLayout{Format: e.Format, Size: size, Stride: int(e.Stride)})
			}
		},
		Flags: func(e protocol.WlrScreencopyFrameFlagsEvent) {
			c.inverted = e.Flags&protocol.WlrScreencopyFrameFlagsYInvert != 0
		},
		Ready: func(protocol.WlrScreencopyFrameReadyEvent) { c.ready = c.buffer != nil },
		Failed: func(protocol.WlrScreencopyFrameFailedEvent) {
			const advice = "if that monitor is asleep, wake it or choose another with --display"
			c.err = fmt.Errorf("the compositor gave no image of %s; %s", c.Name, advice)
		},
	}
}

// start gives the compositor a buffer to copy into.
func (c *monitorCopy) start(bufferLayout wire.BufferLayout) (err error) {
	c.format, err = formatOf(bufferLayout)
	if err != nil {
		return err
	}
	c.buffer, err = c.conn.NewBuffer(bufferLayout)
	if err != nil {
		return err
	}
	c.frame.Copy(c.buffer.Object)
	c.picture = raster.NewPicture(image.Rectangle{Max: bufferLayout.Size}) // while the compositor draws
	return nil
}

// decode reads the buffer into the picture. It converts in place if their layouts are the same.
func (c *monitorCopy) decode() error {
	data := c.picture.Pix
	if c.format.BytesPerPixel != 4 || c.buffer.Stride != c.picture.Stride {
		data = make([]byte, c.buffer.Stride*c.buffer.Size.Y)
	}
	err := c.buffer.Read(data)
	c.format.Decode(c.picture, data)
	return err
}

func (c *monitorCopy) close() {
	if c.buffer != nil {
		c.buffer.Close()
	}
}
