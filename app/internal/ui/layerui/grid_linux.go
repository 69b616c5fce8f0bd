package layerui

import (
	"cmp"
	"image"

	"snapfall/capture"
)

// grid is the pixels in which a view is laid out: those of the desktop, or of a coarser monitor extended over it.
type grid struct {
	// zoom is the desktop's pixels to one of the grid's, and scale the grid's to a dp.
	zoom  capture.Zoom
	scale float64
}

func (s *Screen) desktopGrid() grid { return grid{zoom: 1, scale: s.Scale()} }

func (s *Screen) monitorGrid(bounds image.Rectangle) grid {
	for _, display := range s.shell.Displays() {
		if display.Bounds == bounds && display.Pixels.X > 0 && display.Scale > 0 {
			return grid{zoom: capture.Zoom(bounds.Dx()) / capture.Zoom(display.Pixels.X), scale: display.Scale}
		}
	}
	return s.desktopGrid()
}

// displays returns where the monitors lie on the grid. One that has the grid's density covers exactly its own pixels.
func (g grid) displays(onDesktop capture.Displays) capture.Displays {
	if g.zoom == 1 {
		return onDesktop
	}
	const rounding = 2
	var onGrid capture.Displays
	for _, display := range onDesktop {
		display.Pixels = cmp.Or(display.Pixels, display.Bounds.Size())
		display.Bounds = g.zoom.CoarseArea(display.Bounds)
		if display.Bounds.Size().Sub(display.Pixels).In(image.Rect(-rounding, -rounding, rounding+1, rounding+1)) {
			display.Bounds.Max = display.Bounds.Min.Add(display.Pixels)
		}
		onGrid = append(onGrid, display)
	}
	return onGrid
}

func (g grid) onDesktop(areas []image.Rectangle) (onDesktop []image.Rectangle) {
	for _, area := range areas {
		onDesktop = append(onDesktop, g.zoom.FineArea(area))
	}
	return onDesktop
}
