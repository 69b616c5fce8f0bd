package wayland

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"

	"snapfall/internal/system/wayland/protocol"
)

// These are the first versions that tell an output's name.
const (
	outputVersion    = 4
	xdgOutputVersion = 2
)

// Output is a monitor.
type Output struct {
	Object protocol.Output
	Name   string
	// Logical is its area in the compositor's layout.
	Logical image.Rectangle
	// Pixels is its size when upright.
	Pixels image.Point
	// Transform is always one of the eight that the protocol defines.
	Transform protocol.OutputTransform
}

// Outputs lists the monitors. There is at least one.
func (c *Conn) Outputs(ctx context.Context) ([]Output, error) {
	var manager protocol.XdgOutputManager
	managerGlobal, hasManager := c.Find(protocol.XdgOutputManagerInterface)
	if hasManager {
		manager = Bind[protocol.XdgOutputManager](c, managerGlobal, xdgOutputVersion)
	}
	var infos []*outputInfo
	for _, global := range c.Globals {
		if global.Interface != protocol.OutputInterface {
			continue
		}
		info := &outputInfo{object: Bind[protocol.Output](c, global, outputVersion), scale: 1}
		info.object.SetHandlers(info.handlers())
		if hasManager {
			info.xdgObject = manager.GetXdgOutput(info.object)
			info.xdgObject.SetHandlers(info.xdgHandlers())
		}
		infos = append(infos, info)
	}
	if err := c.Sync(ctx); err != nil {
		return nil, err
	}
	var outputs []Output
	for i, info := range infos {
		info.watch(func() { c.OnOutputsChanged() })
		output := info.output()
		output.Name = cmp.Or(output.Name, fmt.Sprint("output-", i+1))
		if !output.Logical.Empty() && output.Pixels.X > 0 && output.Pixels.Y > 0 {
			outputs = append(outputs, output)
		}
	}
	if len(outputs) == 0 {
		return nil, errors.New("the Wayland compositor has no monitor; turn one on")
	}
	return outputs, nil
}

// outputInfo collects the events that describe one output.
type outputInfo struct {
	object    protocol.Output
	xdgObject protocol.XdgOutput
	name      string
	position  image.Point
	modeSize  image.Point
	transform protocol.OutputTransform
	scale     int
	// xdgPosition and xdgSize, where the compositor sends them, are also right for fractional scales.
	xdgPosition, xdgSize image.Point
}

func (o *outputInfo) handlers() protocol.OutputHandlers {
	return protocol.OutputHandlers{
		Geometry: func(e protocol.OutputGeometryEvent) {
			o.position = image.Pt(e.X, e.Y)
			o.transform = e.Transform % (protocol.OutputTransformFlipped270 + 1)
		},
		Mode: func(e protocol.OutputModeEvent) {
			if e.Flags&protocol.OutputModeCurrent != 0 {
				o.modeSize = image.Pt(e.Width, e.Height)
			}
		},
		Scale: func(e protocol.OutputScaleEvent) { o.scale = max(1, e.Factor) },
		Name:  func(e protocol.OutputNameEvent) { o.name = e.Name },
	}
}

func (o *outputInfo) xdgHandlers() protocol.XdgOutputHandlers {
	return protocol.XdgOutputHandlers{
		LogicalPosition: func(e protocol.XdgOutputLogicalPositionEvent) { o.xdgPosition = image.Pt(e.X, e.Y) },
		LogicalSize:     func(e protocol.XdgOutputLogicalSizeEvent) { o.xdgSize = image.Pt(e.Width, e.Height) },
		Name:            func(e protocol.XdgOutputNameEvent) { o.name = e.Name },
	}
}

// watch calls changed whenever the compositor describes the output differently.
func (o *outputInfo) watch(changed func()) {
	known := o.output()
	compare := func() {
		if now := o.output(); now != known {
			known = now
			changed()
		}
	}
	handlers := o.handlers()
	handlers.Done = func(protocol.OutputDoneEvent) { compare() }
	o.object.SetHandlers(handlers)
	if o.xdgObject != (protocol.XdgOutput{}) {
		xdgHandlers := o.xdgHandlers()
		xdgHandlers.Done = func(protocol.XdgOutputDoneEvent) { compare() }
		o.xdgObject.SetHandlers(xdgHandlers)
	}
}

func (o *outputInfo) output() Output {
	pixels := o.modeSize
	isSideways := o.transform&protocol.OutputTransform90 != 0 // the bit is set in 270 too
	if isSideways {
		pixels = image.Pt(pixels.Y, pixels.X)
	}
	logical := image.Rectangle{Max: o.xdgSize}.Add(o.xdgPosition)
	if logical.Empty() {
		logical = image.Rectangle{Max: pixels.Div(o.scale)}.Add(o.position)
	}
	return Output{
		Object:    o.object,
		Name:      o.name,
		Logical:   logical,
		Pixels:    pixels,
		Transform: o.transform,
	}
}
