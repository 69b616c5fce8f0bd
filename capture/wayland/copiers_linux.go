package wayland

import (
	"image"

	wire "snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// screencopyWithDamage is the first version of wlr-screencopy that can wait for a change.
const screencopyWithDamage = 2

// screenCopier is a copier for wlr-screencopy.
type screenCopier struct {
	*copyTarget
	manager       protocol.WlrScreencopyManager
	canWait       bool
	overlayCursor int
}

func screenCopiers(conn *wire.Conn, pointer bool) func(*copyTarget) copier {
	global, _ := conn.Find(screencopy)
	shared := screenCopier{
		manager: wire.Bind[protocol.WlrScreencopyManager](conn, global, screencopyWithDamage),
		canWait: global.Version() >= screencopyWithDamage,
	}
	if pointer {
		shared.overlayCursor = 1
	}
	return func(target *copyTarget) copier {
		c := shared
		c.copyTarget = target
		return c
	}
}

func (c screenCopier) request(now bool) {
	frame := c.manager.CaptureOutput(c.overlayCursor, c.monitor.Object)
	finish := func(state copyState) {
		frame.Destroy()
		c.state = state
	}
	frame.SetHandlers(protocol.WlrScreencopyFrameHandlers{
		Buffer: func(e protocol.WlrScreencopyFrameBufferEvent) {
			size := image.Pt(int(e.Width), int(e.Height))
			fits := c.prepare(wire.BufferLayout{Format: e.Format, Size: size, Stride: int(e.Stride)})
			switch {
			case !fits:
			case now || !c.canWait:
				frame.Copy(c.buffer.Object)
			default:
				frame.CopyWithDamage(c.buffer.Object)
			}
		},
		Flags: func(e protocol.WlrScreencopyFrameFlagsEvent) {
			c.inverted = e.Flags&protocol.WlrScreencopyFrameFlagsYInvert != 0
		},
		Ready:  func(protocol.WlrScreencopyFrameReadyEvent) { finish(copyReady) },
		Failed: func(protocol.WlrScreencopyFrameFailedEvent) { finish(copyFailed) },
	})
}

// imageCopier is a copier for ext-image-copy-capture.
type imageCopier struct {
	*copyTarget
	manager protocol.ExtImageCopyCaptureManager
	source  protocol.ExtImageCaptureSource
	options protocol.ExtImageCopyCaptureManagerOptions
	session protocol.ExtImageCopyCaptureSession
}

func imageCopiers(conn *wire.Conn, pointer bool) func(*copyTarget) copier {
	sourcesGlobal, _ := conn.Find(outputSources)
	managerGlobal, _ := conn.Find(protocol.ExtImageCopyCaptureManagerInterface)
	sources := wire.Bind[protocol.ExtOutputImageCaptureSourceManager](conn, sourcesGlobal, 1)
	manager := wire.Bind[protocol.ExtImageCopyCaptureManager](conn, managerGlobal, 1)
	return func(target *copyTarget) copier {
		c := &imageCopier{copyTarget: target, manager: manager, source: sources.CreateSource(target.monitor.Object)}
		if pointer {
			c.options = protocol.ExtImageCopyCaptureManagerOptionsPaintCursors
		}
		return c
	}
}

func (c *imageCopier) request(now bool) {
	if !now {
		c.captureFrame()
		return
	}
	// Only a session's first frame comes without a change.
	if c.session != (protocol.ExtImageCopyCaptureSession{}) {
		c.session.SetHandlers(protocol.ExtImageCopyCaptureSessionHandlers{})
		c.session.Destroy()
	}
	var size image.Point
	var formats []protocol.ShmFormat
	isDescribed := false
	c.session = c.manager.CreateSession(c.source, c.options)
	c.session.SetHandlers(protocol.ExtImageCopyCaptureSessionHandlers{
		BufferSize: func(e protocol.ExtImageCopyCaptureSessionBufferSizeEvent) {
			size = image.Pt(int(e.Width), int(e.Height))
		},
		ShmFormat: func(e protocol.ExtImageCopyCaptureSessionShmFormatEvent) { formats = append(formats, e.Format) },
		Done: func(protocol.ExtImageCopyCaptureSessionDoneEvent) {
			// If the constraints change later, a frame fails, and the feed is replaced.
			if isDescribed {
				return
			}
			isDescribed = true
			if len(formats) == 0 {
				c.conn.Fail(errNoPicture)
				return
			}
			if c.prepare(bestLayout(formats, size)) {
				c.captureFrame()
			}
		},
		Stopped: func(protocol.ExtImageCopyCaptureSessionStoppedEvent) { c.conn.Fail(errNoPicture) },
	})
}

func (c *imageCopier) captureFrame() {
	frame := c.session.CreateFrame()
	finish := func(state copyState) {
		frame.Destroy()
		c.state = state
	}
	frame.SetHandlers(protocol.ExtImageCopyCaptureFrameHandlers{
		Transform: func(e protocol.ExtImageCopyCaptureFrameTransformEvent) {
			c.transform = e.Transform % (protocol.OutputTransformFlipped270 + 1)
		},
		Ready:  func(protocol.ExtImageCopyCaptureFrameReadyEvent) { finish(copyReady) },
		Failed: func(protocol.ExtImageCopyCaptureFrameFailedEvent) { finish(copyFailed) },
	})
	frame.AttachBuffer(c.buffer.Object)
	frame.DamageBuffer(0, 0, c.buffer.Size.X, c.buffer.Size.Y)
	frame.Capture()
}
