package wayland

import (
	"image"

	"snapfall/internal/system/wayland/protocol"
)

// TransparentSurface describes an invisible surface above all windows, through which a program without a window
// gets input. It needs the layer shell.
type TransparentSurface struct {
	// Output is covered by the surface, which takes the pointer there.
	// Without one, the surface is one pixel and lets the pointer through.
	Output protocol.Output
	// Keyboard makes the surface keep the keyboard focus.
	Keyboard bool
	// OnShown, if set, is called once the requests that show the surface have been sent.
	OnShown func()
}

// ShowTransparentSurface shows such a surface until the connection ends. Without the layer shell the connection fails.
func (c *Conn) ShowTransparentSurface(options TransparentSurface) protocol.Surface {
	compositorGlobal, _ := c.Find(protocol.CompositorInterface)
	shellGlobal, _ := c.Find(protocol.WlrLayerShellInterface)
	compositor := Bind[protocol.Compositor](c, compositorGlobal, 1)
	surface := compositor.CreateSurface()
	shell := Bind[protocol.WlrLayerShell](c, shellGlobal, 1)
	layer := shell.GetLayerSurface(surface, options.Output, protocol.WlrLayerShellLayerOverlay, "snapfall")
	var drawn image.Point
	layer.SetHandlers(protocol.WlrLayerSurfaceHandlers{
		Configure: func(e protocol.WlrLayerSurfaceConfigureEvent) {
			layer.AckConfigure(e.Serial)
			// sway 1.7 configures every surface of a monitor again when another one comes.
			size := image.Pt(int(e.Width), int(e.Height))
			if size == drawn {
				return
			}
			drawn = size
			if err := c.drawTransparent(surface, size); err != nil {
				c.Fail(err)
				return
			}
			if options.OnShown != nil {
				options.OnShown()
			}
		},
	})
	if options.Output != (protocol.Output{}) {
		const (
			allEdges = protocol.WlrLayerSurfaceAnchorTop | protocol.WlrLayerSurfaceAnchorBottom |
				protocol.WlrLayerSurfaceAnchorLeft | protocol.WlrLayerSurfaceAnchorRight
			coverPanels = -1
		)
		layer.SetAnchor(allEdges)
		layer.SetExclusiveZone(coverPanels)
	} else {
		layer.SetSize(1, 1)
		emptyRegion := compositor.CreateRegion()
		surface.SetInputRegion(emptyRegion)
	}
	if options.Keyboard {
		layer.SetKeyboardInteractivity(protocol.WlrLayerSurfaceKeyboardInteractivityExclusive)
	}
	surface.Commit()
	return surface
}

func (c *Conn) drawTransparent(surface protocol.Surface, size image.Point) error {
	buffer, err := c.NewBuffer(BufferLayout{Format: protocol.ShmFormatArgb8888, Size: size, Stride: 4 * size.X})
	if err != nil {
		return err
	}
	defer buffer.Close()
	surface.Attach(buffer.Object, 0, 0)
	surface.Commit()
	return nil
}
