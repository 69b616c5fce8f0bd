package layershell

import (
	"cmp"
	"image"
	"math"
	"slices"

	"snapfall/internal/picture"
	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// monitor is an output, with its place on the desktop and in the compositor's layout.
type monitor struct {
	picture.Display
	logical image.Rectangle
	output  protocol.Output
}

type monitors []monitor

// pairMonitors leaves out what only one of the lists has, since they were not made at the same moment.
func pairMonitors(outputs []wayland.Output, displays picture.Displays) (paired monitors) {
	for _, display := range displays {
		i := slices.IndexFunc(outputs, func(o wayland.Output) bool { return o.Name == display.Name })
		if i >= 0 {
			paired = append(paired, monitor{Display: display, logical: outputs[i].Logical, output: outputs[i].Object})
		}
	}
	return paired
}

func (ms monitors) displays() (displays picture.Displays) {
	for _, m := range ms {
		displays = append(displays, m.Display)
	}
	return displays
}

// equals ignores the output's object, which is new each time that the monitors are read.
func (m monitor) equals(other monitor) bool {
	return m.Display == other.Display && m.logical == other.logical
}

func (s Scene) uses(m monitor) bool {
	return len(s.Frames[m.Display]) > 0 || slices.ContainsFunc(s.Input, m.Bounds.Overlaps)
}

// bufferSize returns the size of the buffer that a surface shows without scaling it. preferred is the scale that the
// compositor has named for the surface, or 0. The size can differ by one from the monitor's: 2560 pixels at a
// scale of 1.5 are 1706 logical ones, which cover 2559.
func (m monitor) bufferSize(logical image.Point, preferred picture.Zoom) image.Point {
	pixels := cmp.Or(m.Pixels, m.Bounds.Size())
	// Sprites are in the monitor's pixels, so a scale that does not explain those is of no use.
	slack := int(math.Ceil(float64(preferred)))
	if size := preferred.Fine(logical); size.Sub(pixels).In(image.Rect(-slack, -slack, slack+1, slack+1)) {
		return size
	}
	return picture.ZoomBetween(pixels, logical).Fine(logical)
}

// zoom returns the desktop's pixels to a logical one.
func (m monitor) zoom() float64 {
	return float64(picture.ZoomBetween(m.Bounds.Size(), m.logical.Size()))
}

// onSurface returns the logical pixels of the monitor's surface that cover a part of the desktop.
func (m monitor) onSurface(part image.Rectangle) image.Rectangle {
	part = part.Intersect(m.Bounds)
	if part.Empty() {
		return image.Rectangle{}
	}
	part = part.Sub(m.Bounds.Min)
	zoom := m.zoom()
	down := func(n int) int { return int(float64(n) / zoom) }
	up := func(n int) int { return int(math.Ceil(float64(n) / zoom)) }
	return image.Rect(down(part.Min.X), down(part.Min.Y), up(part.Max.X), up(part.Max.Y))
}

// onDesktop returns the desktop's pixel under a point of a monitor's surface.
// While a button is held, that point may lie beyond the surface, on another monitor.
func (ms monitors) onDesktop(from monitor, x, y float64) image.Point {
	x += float64(from.logical.Min.X)
	y += float64(from.logical.Min.Y)
	logical := image.Pt(int(math.Floor(x)), int(math.Floor(y)))
	m := from
	i := slices.IndexFunc(ms, func(m monitor) bool { return logical.In(m.logical) })
	if i >= 0 && !logical.In(from.logical) {
		m = ms[i]
	}
	zoom := m.zoom()
	along := func(at float64, logicalMin, logicalMax, low, high int) int {
		// KWin keeps the pointer a whole logical pixel from the far edge, which must stay within reach.
		if at >= float64(logicalMax-1) {
			return high - 1
		}
		return min(low+max(0, int((at-float64(logicalMin))*zoom)), high-1)
	}
	return image.Pt(
		along(x, m.logical.Min.X, m.logical.Max.X, m.Bounds.Min.X, m.Bounds.Max.X),
		along(y, m.logical.Min.Y, m.logical.Max.Y, m.Bounds.Min.Y, m.Bounds.Max.Y))
}
