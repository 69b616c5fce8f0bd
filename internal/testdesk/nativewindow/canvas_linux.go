package main

import (
	"cmp"
	"image"

	"golang.org/x/sys/unix"

	"snapfall/internal/picture"
	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/testdesk/pattern"
)

// canvas is a surface that shows a pattern at the scale of its monitor.
type canvas struct {
	conn    *wayland.Conn
	surface protocol.Surface
	role    protocol.XdgSurface
	// viewport is set if the compositor names a fractional scale.
	viewport protocol.WpViewport

	seed       pattern.Seed
	paint      func(pixels image.Point) *image.RGBA
	size       image.Point
	scale      picture.Zoom
	configured bool
	drawn      func(pixels image.Point)
	// top is the first row that shows of a page.
	top int
}

func (c client) newCanvas(seed pattern.Seed, size image.Point) *canvas {
	const versionWithBufferScale = 3
	global, _ := c.conn.Find(protocol.CompositorInterface)
	surface := wayland.Bind[protocol.Compositor](c.conn, global, versionWithBufferScale).CreateSurface()
	cv := &canvas{
		conn:    c.conn,
		surface: surface,
		role:    c.shell.GetXdgSurface(surface),
		seed:    seed,
		paint:   seed.Draw,
		size:    size,
		scale:   1,
		drawn:   func(image.Point) {},
	}
	cv.role.SetHandlers(protocol.XdgSurfaceHandlers{
		Configure: func(e protocol.XdgSurfaceConfigureEvent) {
			cv.role.AckConfigure(e.Serial)
			cv.configured = true
			cv.draw()
		},
	})
	cv.followScale(c.outputs)
	return cv
}

func (cv *canvas) followScale(outputs []wayland.Output) {
	rescale := func(scale picture.Zoom) {
		cv.scale = scale
		if cv.configured {
			cv.draw()
		}
	}
	scales, isFractional := cv.conn.Find(protocol.WpFractionalScaleManagerInterface)
	if !isFractional {
		cv.surface.SetHandlers(protocol.SurfaceHandlers{
			Enter: func(e protocol.SurfaceEnterEvent) {
				for _, output := range outputs {
					if output.Object == e.Output {
						rescale(picture.Zoom(output.Pixels.X / output.Logical.Dx()))
					}
				}
			},
		})
		return
	}
	viewporter, _ := cv.conn.Find(protocol.WpViewporterInterface)
	cv.viewport = wayland.Bind[protocol.WpViewporter](cv.conn, viewporter, 1).GetViewport(cv.surface)
	manager := wayland.Bind[protocol.WpFractionalScaleManager](cv.conn, scales, 1)
	manager.GetFractionalScale(cv.surface).SetHandlers(protocol.WpFractionalScaleHandlers{
		PreferredScale: func(e protocol.WpFractionalScalePreferredScaleEvent) {
			const denominator = 120
			rescale(picture.Zoom(e.Scale) / denominator)
		},
	})
}

// showPage has the canvas show a page, which each wheel event scrolls by one step.
func (cv *canvas) showPage(rows int) {
	cv.paint = func(pixels image.Point) *image.RGBA {
		cv.top = max(0, min(cv.top, rows-pixels.Y))
		return cv.seed.Page(image.Rectangle{Max: pixels}.Add(image.Pt(0, cv.top)))
	}
	cv.conn.ListenToPointer(protocol.PointerHandlers{
		Axis: func(e protocol.PointerAxisEvent) {
			if e.Axis == protocol.PointerAxisVerticalScroll {
				cv.scroll(cmp.Compare(e.Value, 0))
			}
		},
	})
}

func (cv *canvas) scroll(clicks int) {
	if clicks != 0 && cv.configured {
		cv.top += clicks * pattern.PageStep
		cv.draw()
	}
}

func (cv *canvas) draw() {
	pixels := cv.scale.Fine(cv.size)
	buffer, err := cv.share(cv.paint(pixels))
	if err != nil {
		cv.conn.Fail(err)
		return
	}
	if cv.viewport == (protocol.WpViewport{}) {
		cv.surface.SetBufferScale(int(cv.scale))
	} else {
		cv.viewport.SetDestination(cv.size.X, cv.size.Y)
	}
	cv.role.SetWindowGeometry(0, 0, cv.size.X, cv.size.Y)
	cv.surface.Attach(buffer, 0, 0)
	cv.surface.Damage(0, 0, cv.size.X, cv.size.Y)
	cv.surface.Commit()
	cv.drawn(pixels)
}

// share hands a picture to the compositor, and leaves its red and blue swapped.
func (cv *canvas) share(content *image.RGBA) (protocol.Buffer, error) {
	for i := 0; i < len(content.Pix); i += 4 {
		content.Pix[i], content.Pix[i+2] = content.Pix[i+2], content.Pix[i]
	}
	fd, err := unix.MemfdCreate("pattern", unix.MFD_CLOEXEC)
	if err != nil {
		return protocol.Buffer{}, err
	}
	defer func() { _ = unix.Close(fd) }()
	if _, err := unix.Write(fd, content.Pix); err != nil {
		return protocol.Buffer{}, err
	}
	global, _ := cv.conn.Find(protocol.ShmInterface)
	pool := wayland.Bind[protocol.Shm](cv.conn, global, 1).CreatePool(fd, len(content.Pix))
	defer pool.Destroy()
	size := content.Rect.Size()
	return pool.CreateBuffer(0, size.X, size.Y, content.Stride, protocol.ShmFormatXrgb8888), nil
}
