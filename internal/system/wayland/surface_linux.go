package wayland

import "image"

// LayerShell is the interface that sheets need.
const LayerShell = "zwlr_layer_shell_v1"

// Sheet describes a clear surface above all windows, through which a program without a window gets input.
type Sheet struct {
	// Covers is an output that it spans, taking the pointer. With none it is one pixel, and lets the pointer through.
	Covers Object
	// Keyboard makes it keep the keyboard's focus.
	Keyboard bool
	// Shown is called, if set, once the requests that show it have been sent.
	Shown func()
}

// Lay shows a sheet until the connection ends, and returns its surface.
func (c *Conn) Lay(sheet Sheet) Object {
	const (
		createSurface = 0
		createRegion  = 1
	)
	const (
		attach         = 1
		setInputRegion = 5
		commit         = 6
	)
	const (
		getLayerSurface = 0
		overlayLayer    = 3
	)
	const (
		setSize          = 0
		setAnchor        = 1
		setExclusiveZone = 2
		setKeyboard      = 4
		ackConfigure     = 6
		configure        = 0
	)
	const (
		allEdges   = 15
		overPanels = 1<<32 - 1
		exclusive  = 1
	)
	compositors, _ := c.Find("wl_compositor") // binding one that is missing fails the connection
	shell, _ := c.Find(LayerShell)
	compositor := c.Bind(compositors, 1, nil)
	surface := c.Create(compositor, createSurface, nil, NewID{})
	var layer Object
	layer = c.Create(c.Bind(shell, 1, nil), getLayerSurface, func(e *Event) {
		if e.Opcode != configure {
			return
		}
		c.Send(layer, ackConfigure, Uint(e.Uint()))
		size := image.Pt(e.Int(), e.Int())
		buffer, err := c.NewBuffer(Shape{Size: size, Stride: 4 * size.X})
		if err != nil {
			c.fail(err)
			return
		}
		defer buffer.Close()
		c.Send(surface, attach, buffer.Object, Uint(0), Uint(0))
		c.Send(surface, commit)
		if sheet.Shown != nil {
			sheet.Shown()
		}
	}, NewID{}, surface, sheet.Covers, Uint(overlayLayer), Text("snapfall"))
	if sheet.Covers != 0 {
		c.Send(layer, setAnchor, Uint(allEdges))
		c.Send(layer, setExclusiveZone, Uint(overPanels))
	} else {
		c.Send(layer, setSize, Uint(1), Uint(1))
		c.Send(surface, setInputRegion, c.Create(compositor, createRegion, nil, NewID{}))
	}
	if sheet.Keyboard {
		c.Send(layer, setKeyboard, Uint(exclusive))
	}
	c.Send(surface, commit)
	return surface
}

// Device is a kind of input device.
type Device uint32

// The values are wl_seat's capabilities.
const (
	Pointer  Device = 1
	Keyboard Device = 2
)

// Listen passes the events of the seat's device to handle, from when there is one.
func (c *Conn) Listen(device Device, handle func(*Event)) (present func() bool) {
	const capabilities = 0
	request := map[Device]uint16{Pointer: 0, Keyboard: 1}[device]
	listening := false
	if seats, offered := c.Find("wl_seat"); offered {
		var seat Object
		seat = c.Bind(seats, 1, func(e *Event) {
			if e.Opcode != capabilities {
				return
			}
			has := Device(e.Uint())&device != 0
			if has && !listening {
				c.Create(seat, request, handle, NewID{})
			}
			listening = has
		})
	}
	return func() bool { return listening }
}
