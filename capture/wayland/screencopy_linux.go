package wayland

import (
	"context"
	"fmt"
	"image"

	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

const screencopy = protocol.WlrScreencopyManagerInterface

// monitorCopy is the capture of one monitor, while it is under way.
type monitorCopy struct {
	monitor
	sharedPicture
	frame protocol.WlrScreencopyFrame
}

// copyMonitors asks for all pictures at once, so that they show the same moment.
func copyMonitors(ctx context.Context, conn *wire.Conn, monitors layout, withPointer bool) ([]*image.RGBA, error) {
	overlayCursor := 0
	if withPointer {
		overlayCursor = 1
	}
	global, _ := conn.Find(screencopy)
	// Version 1 guarantees a buffer in shared memory, and later ones add nothing for a screenshot.
	manager := wire.Bind[protocol.WlrScreencopyManager](conn, global, 1)
	copies := make([]*sharedPicture, len(monitors))
	for i, m := range monitors {
		c := &monitorCopy{monitor: m, sharedPicture: sharedPicture{conn: conn, transform: m.Transform}}
		c.frame = manager.CaptureOutput(overlayCursor, m.Object)
		c.frame.SetHandlers(c.handlers())
		copies[i] = &c.sharedPicture
	}
	return awaitPictures(ctx, conn, copies)
}

func (c *monitorCopy) handlers() protocol.WlrScreencopyFrameHandlers {
	return protocol.WlrScreencopyFrameHandlers{
		Buffer: func(e protocol.WlrScreencopyFrameBufferEvent) {
			if c.buffer == nil {
				size := image.Pt(int(e.Width), int(e.Height))
				c.start(wire.BufferLayout{Format: e.Format, Size: size, Stride: int(e.Stride)}, c.frame.Copy)
			}
		},
		Flags: func(e protocol.WlrScreencopyFrameFlagsEvent) {
			c.inverted = e.Flags&protocol.WlrScreencopyFrameFlagsYInvert != 0
		},
		Ready:  func(protocol.WlrScreencopyFrameReadyEvent) { c.ready = c.buffer != nil },
		Failed: func(protocol.WlrScreencopyFrameFailedEvent) { c.err = c.failure() },
	}
}

// failure is the error for a monitor of which the compositor gives no picture.
func (m monitor) failure() error {
	const advice = "if that monitor is asleep, wake it or choose another with --display"
	return fmt.Errorf("the compositor gave no image of %s; %s", m.Name, advice)
}
