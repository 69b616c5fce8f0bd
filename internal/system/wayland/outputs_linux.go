package wayland

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
)

// Transform is wl_output's: quarter turns counter-clockwise in the low two bits, after a mirroring in the third.
type Transform uint32

// Output is a monitor.
type Output struct {
	Object
	Name string
	// Logical is its place in the compositor's layout.
	Logical image.Rectangle
	// Pixels is its size when upright.
	Pixels    image.Point
	Transform Transform

	scale int
}

// Outputs lists the monitors. There is at least one.
func (c *Conn) Outputs(ctx context.Context) ([]Output, error) {
	var manager Object
	if g, offered := c.Find("zxdg_output_manager_v1"); offered {
		manager = c.Bind(g, 2, nil)
	}
	var all []*Output
	places := map[*Output]*image.Rectangle{}
	for _, g := range c.Globals {
		if g.Interface != "wl_output" {
			continue
		}
		o := &Output{scale: 1}
		place := &image.Rectangle{}
		o.Object = c.Bind(g, 4, o.handle)
		all = append(all, o)
		places[o] = place
		if manager != 0 {
			const getXDGOutput = 1
			c.Create(manager, getXDGOutput, func(e *Event) { o.handleXDG(e, place) }, NewID{}, o.Object)
		}
	}
	if err := c.Sync(ctx); err != nil {
		return nil, err
	}
	var outputs []Output
	for i, o := range all {
		if o.Transform%2 == 1 {
			o.Pixels = image.Pt(o.Pixels.Y, o.Pixels.X)
		}
		o.Logical.Max = o.Logical.Min.Add(o.Pixels.Div(o.scale))
		if !places[o].Empty() {
			o.Logical = *places[o]
		}
		o.Name = cmp.Or(o.Name, fmt.Sprint("output-", i+1))
		outputs = append(outputs, *o)
	}
	outputs = slices.DeleteFunc(outputs, func(o Output) bool { return o.Logical.Empty() || o.Pixels.X < 1 || o.Pixels.Y < 1 })
	if len(outputs) == 0 {
		return nil, errors.New("the Wayland compositor has no display; turn one on")
	}
	return outputs, nil
}

func (o *Output) handle(e *Event) {
	const (
		geometry = 0
		mode     = 1
		scale    = 3
		name     = 4
		current  = 1
	)
	switch e.Opcode {
	case geometry:
		o.Logical.Min = image.Pt(e.Int(), e.Int())
		_ = e.Int()
		_ = e.Int()
		_ = e.Int()
		_ = e.Text()
		_ = e.Text() // millimetres, subpixel order, make and model
		o.Transform = Transform(e.Uint() % 8)
	case mode:
		if e.Uint()&current != 0 {
			o.Pixels = image.Pt(e.Int(), e.Int())
		}
	case scale:
		o.scale = max(1, e.Int())
	case name:
		o.Name = e.Text()
	}
}

func (o *Output) handleXDG(e *Event, place *image.Rectangle) {
	const (
		position = 0
		size     = 1
		name     = 3
	)
	switch e.Opcode {
	case position:
		*place = place.Add(image.Pt(e.Int(), e.Int()).Sub(place.Min))
	case size:
		place.Max = place.Min.Add(image.Pt(e.Int(), e.Int()))
	case name:
		o.Name = e.Text()
	}
}
