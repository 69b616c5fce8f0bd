package wayland

import (
	"context"
	"image"
	"slices"

	"snapfall/capture"
	"snapfall/internal/compositor"
	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// The interfaces by which a compositor offers ext-image-copy-capture for monitors and for windows.
const (
	outputSources   = protocol.ExtOutputImageCaptureSourceManagerInterface
	toplevelSources = protocol.ExtForeignToplevelImageCaptureSourceManagerInterface
)

// imageCopy is the capture of one monitor or window through ext-image-copy-capture, while it is under way.
type imageCopy struct {
	sharedPicture
	session protocol.ExtImageCopyCaptureSession
	size    image.Point
	formats []protocol.ShmFormat
	// refusal is the error if the compositor gives no picture.
	refusal error
}

// open starts the capture of a source.
func (c *imageCopy) open(source protocol.ExtImageCaptureSource, withPointer bool) {
	var options protocol.ExtImageCopyCaptureManagerOptions
	if withPointer {
		options = protocol.ExtImageCopyCaptureManagerOptionsPaintCursors
	}
	global, _ := c.conn.Find(protocol.ExtImageCopyCaptureManagerInterface)
	c.session = wire.Bind[protocol.ExtImageCopyCaptureManager](c.conn, global, 1).CreateSession(source, options)
	c.session.SetHandlers(protocol.ExtImageCopyCaptureSessionHandlers{
		BufferSize: func(e protocol.ExtImageCopyCaptureSessionBufferSizeEvent) {
			c.size = image.Pt(int(e.Width), int(e.Height))
		},
		ShmFormat: func(e protocol.ExtImageCopyCaptureSessionShmFormatEvent) {
			c.formats = append(c.formats, e.Format)
		},
		Done: func(protocol.ExtImageCopyCaptureSessionDoneEvent) {
			if c.buffer == nil && c.err == nil {
				c.captureFrame()
			}
		},
		Stopped: func(protocol.ExtImageCopyCaptureSessionStoppedEvent) { c.fail(c.refusal) },
	})
}

func (c *imageCopy) fail(err error) {
	if c.isPending() {
		c.err = err
	}
}

func (c *imageCopy) captureFrame() {
	if len(c.formats) == 0 {
		c.fail(c.refusal)
		return
	}
	frame := c.session.CreateFrame()
	frame.SetHandlers(protocol.ExtImageCopyCaptureFrameHandlers{
		Transform: func(e protocol.ExtImageCopyCaptureFrameTransformEvent) {
			c.transform = e.Transform % (protocol.OutputTransformFlipped270 + 1)
		},
		Ready: func(protocol.ExtImageCopyCaptureFrameReadyEvent) { c.ready = true },
		Failed: func(e protocol.ExtImageCopyCaptureFrameFailedEvent) {
			if e.Reason == protocol.ExtImageCopyCaptureFrameFailureReasonBufferConstraints && c.keepsAlpha {
				c.fail(capture.ErrChanged)
			}
			c.fail(c.refusal)
		},
	})
	c.start(bestLayout(c.formats, c.size), func(buffer protocol.Buffer) {
		frame.AttachBuffer(buffer)
		frame.DamageBuffer(0, 0, c.size.X, c.size.Y)
		frame.Capture()
	})
}

// bestLayout chooses among the formats that a compositor offers: one that is quick to read, or else any that can be.
func bestLayout(formats []protocol.ShmFormat, size image.Point) wire.BufferLayout {
	const mostBytes = 4
	preferred := []protocol.ShmFormat{
		protocol.ShmFormatArgb8888, protocol.ShmFormatAbgr8888, protocol.ShmFormatXrgb8888,
	}
	for _, format := range slices.Concat(preferred, formats) {
		candidate := wire.BufferLayout{Format: format, Size: size, Stride: mostBytes * size.X}
		decoder, err := formatOf(candidate)
		if err == nil && slices.Contains(formats, format) {
			candidate.Stride = decoder.BytesPerPixel * size.X
			return candidate
		}
	}
	return wire.BufferLayout{Format: formats[0], Size: size}
}

// copyOutputs asks for the pictures of all monitors at once, so that they show the same moment.
func copyOutputs(ctx context.Context, conn *wire.Conn, monitors layout, withPointer bool) ([]*image.RGBA, error) {
	global, _ := conn.Find(outputSources)
	sources := wire.Bind[protocol.ExtOutputImageCaptureSourceManager](conn, global, 1)
	copies := make([]*sharedPicture, len(monitors))
	for i, m := range monitors {
		c := &imageCopy{sharedPicture: sharedPicture{conn: conn}, refusal: m.failure()}
		c.open(sources.CreateSource(m.Object), withPointer)
		copies[i] = &c.sharedPicture
	}
	return awaitPictures(ctx, conn, copies)
}

// copyToplevel returns what a window's program has drawn. It fails with capture.ErrScreenOnly if the compositor
// does not give that.
func copyToplevel(ctx context.Context, window compositor.Window) (*image.RGBA, error) {
	conn, err := wire.Dial(ctx)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	global, offered := conn.Find(toplevelSources)
	if !offered || window.ToplevelID == "" {
		return nil, capture.ErrScreenOnly
	}
	handle, err := findToplevel(ctx, conn, window.ToplevelID)
	if err != nil {
		return nil, err
	}
	c := &imageCopy{sharedPicture: sharedPicture{conn: conn, keepsAlpha: true}, refusal: capture.ErrScreenOnly}
	sources := wire.Bind[protocol.ExtForeignToplevelImageCaptureSourceManager](conn, global, 1)
	c.open(sources.CreateSource(handle), false)
	pictures, err := awaitPictures(ctx, conn, []*sharedPicture{&c.sharedPicture})
	if err != nil {
		return nil, err
	}
	return pictures[0], nil
}

func findToplevel(
	ctx context.Context, conn *wire.Conn, identifier string,
) (protocol.ExtForeignToplevelHandle, error) {
	var found protocol.ExtForeignToplevelHandle
	global, offered := conn.Find(protocol.ExtForeignToplevelListInterface)
	if !offered {
		return found, capture.ErrScreenOnly
	}
	list := wire.Bind[protocol.ExtForeignToplevelList](conn, global, 1)
	list.SetHandlers(protocol.ExtForeignToplevelListHandlers{
		Toplevel: func(listed protocol.ExtForeignToplevelListToplevelEvent) {
			listed.Toplevel.SetHandlers(protocol.ExtForeignToplevelHandleHandlers{
				Identifier: func(e protocol.ExtForeignToplevelHandleIdentifierEvent) {
					if e.Identifier == identifier {
						found = listed.Toplevel
					}
				},
			})
		},
	})
	if err := conn.Sync(ctx); err != nil {
		return found, err
	}
	if found == (protocol.ExtForeignToplevelHandle{}) {
		return found, capture.ErrScreenOnly
	}
	return found, nil
}
