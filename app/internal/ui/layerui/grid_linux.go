package layerui

import (
	"cmp"
	"image"

	"snapfall/app/internal/ui"
	"snapfall/capture"
)

// grid is the pixels in which a view is laid out.
type grid ui.Grid

func (s *Screen) desktopGrid() ui.Grid { return ui.Grid{Zoom: 1, Scale: s.Scale()} }

// Monitor implements ui.Surfaces.
func (s *Screen) Monitor(bounds image.Rectangle) ui.Grid {
	for _, display := range s.shell.Displays() {
		if display.Bounds == bounds && display.Pixels.X > 0 && display.Scale > 0 {
			return ui.Grid{Zoom: capture.Zoom(bounds.Dx()) / capture.Zoom(display.Pixels.X), Scale: display.Scale}
		}
	}
	return s.desktopGrid()
}

// displays returns where the monitors lie on the grid. One that has the grid's density covers exactly its own pixels.
func (g grid) displays(onDesktop capture.Displays) capture.Displays {
	if g.Zoom == 1 {
		return onDesktop
	}
	const rounding = 2
	var onGrid capture.Displays
	for _, display := range onDesktop {
		display.Pixels = cmp.Or(display.Pixels, display.Bounds.Size())
		display.Bounds = g.Zoom.CoarseArea(display.Bounds)
		if display.Bounds.Size().Sub(display.Pixels).In(image.Rect(-rounding, -rounding, rounding+1, rounding+1)) {
			display.Bounds.Max = display.Bounds.Min.Add(display.Pixels)
		}
		onGrid = append(onGrid, display)
	}
	return onGrid
}

func (g grid) onDesktop(areas []image.Rectangle) (onDesktop []image.Rectangle) {
	for _, area := range areas {
		onDesktop = append(onDesktop, g.Zoom.FineArea(area))
	}
	return onDesktop
}
