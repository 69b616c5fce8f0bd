package control

import (
	"context"
	"image"

	"snapfall/app/internal/streams"
	"snapfall/app/internal/ui"
	"snapfall/capture"
	"snapfall/widgets"
)

// edgeDP is the least distance between a control and the edge of its monitor.
const edgeDP = 4

// monitor is a display on which a control may lie. Its places are in the pixels of its host.
type monitor struct {
	host ui.MonitorHost
	// zoom is how many captured pixels go to one of those.
	zoom         capture.Zoom
	bounds, free image.Rectangle
}

// layout is the form and the place of a control.
type layout struct {
	monitor
	// home is the monitor with the middle of the area.
	home   monitor
	kind   widgets.ControlKind
	corner image.Point
	scale  float64
	// covered is its window, in captured pixels.
	covered     image.Rectangle
	pictureSize image.Point
}

// layOut has the main thread measure the control.
func (cs Controls) layOut(ctx context.Context, spec streams.ControlSpec) (layout, error) {
	if err := cs.Manager.Host.DisplayErr(); err != nil {
		return layout{}, err
	}
	cs.Manager.FollowTheme()
	monitors := cs.monitors(spec)
	chosen := make(chan layout, 1)
	if err := cs.Manager.Host.Do(func() { chosen <- choose(spec, monitors).measured() }); err != nil {
		return layout{}, err
	}
	select {
	case l := <-chosen:
		l.home = monitors[0]
		return l, nil
	case <-ctx.Done():
		return layout{}, context.Cause(ctx)
	}
}

// monitors starts with the one that has the middle of the area.
func (cs Controls) monitors(spec streams.ControlSpec) (monitors []monitor) {
	zoom := cs.Manager.Zoom(spec.Displays.Bounds())
	first := spec.Displays.At(spec.Area.Min.Add(spec.Area.Max).Div(2))
	for _, display := range spec.Displays {
		bounds := zoom.CoarseArea(display.Bounds)
		host := ui.OnMonitor(cs.Manager.Host, bounds)
		m := monitor{host: host, zoom: zoom * host.Zoom, bounds: host.Zoom.CoarseArea(bounds), free: host.FreeArea()}
		if display == first {
			monitors = append([]monitor{m}, monitors...)
		} else {
			monitors = append(monitors, m)
		}
	}
	return monitors
}

// choose takes the largest form that has room outside the area, or else puts the lowest into a corner.
func choose(spec streams.ControlSpec, monitors []monitor) layout {
	kinds := []widgets.ControlKind{widgets.ScrollPanel, widgets.ScrollRow}
	if spec.SwitchPause != nil {
		kinds = []widgets.ControlKind{widgets.Timer}
	}
	for _, m := range monitors {
		scale := m.host.OverlayScale()
		for _, kind := range kinds {
			size, shadow := widgets.ControlSize(kind, scale)
			place, fits := placeBeside(size, m.zoom.CoarseArea(spec.Area), m.free.Inset(int(edgeDP*scale)), shadow)
			if fits {
				return layout{monitor: m, kind: kind, corner: place.Min, scale: scale}
			}
		}
	}
	l := layout{monitor: monitors[0], kind: kinds[len(kinds)-1], scale: monitors[0].host.OverlayScale()}
	room := l.free
	if spec.TakesStrip && l.host.Surfaces() != nil {
		room = l.bounds // a surface can lie over a panel, and so takes less of the picture
	}
	size, _ := widgets.ControlSize(l.kind, l.scale)
	l.corner = placeInCorner(size, room.Inset(int(edgeDP*l.scale)), spec.TakesStrip).Min
	return l
}

// measured fills in what only the widget knows.
func (l layout) measured() layout {
	widget := widgets.NewControl(l.kind, l.corner, l.scale, l.host.Look(), widgets.ControlActions{})
	// The margin is for rounding, and for a compositor that enlarges the window smoothly.
	l.covered = l.zoom.FineArea(widget.Window().Inset(-1))
	l.pictureSize = widget.PictureSize()
	return l
}
