package prefs

import (
	"image/color"
	"math"

	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

const (
	// pageWidthDP is the width of a page, where the window has that much.
	pageWidthDP = 560
	marginDP    = 16
	// cardInnerWidthDP is the width inside a card.
	cardInnerWidthDP = pageWidthDP - 2*marginDP
	controlHeightDP  = 36
	labelDP          = 14
	hintDP           = 12
	// minCaptionWidthDP is the minimum width of a caption beside its control.
	minCaptionWidthDP = 160
)

// pageLayout centres its one object at the width of a page, or narrower if the window is.
type pageLayout struct{}

func (pageLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, objects[0].MinSize().Height)
}

func (pageLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	width := min(pageWidthDP, size.Width-2*marginDP)
	left := float32(math.Floor(float64(size.Width-width) / 2))
	flex.Place(objects[0], left, 0, width, flex.HeightAt(objects[0], width))
}

// verticalCentreLayout centres its one object vertically, on whole dp so that edges and text stay sharp.
type verticalCentreLayout struct{}

func (verticalCentreLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	size := objects[0].MinSize()
	return fyne.NewSize(float32(math.Ceil(float64(size.Width))), float32(math.Ceil(float64(size.Height))))
}

func (m verticalCentreLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	flex.HeightAt(objects[0], size.Width)
	height := m.MinSize(objects).Height
	objects[0].Resize(fyne.NewSize(size.Width, height))
	objects[0].Move(fyne.NewPos(0, float32(math.Floor(float64(size.Height-height)/2))))
}

func centreVertically(object fyne.CanvasObject) fyne.CanvasObject {
	return container.New(verticalCentreLayout{}, object)
}

// textAndControl puts a text and a control at the ends of a line, or under each other if the line is too short.
func textAndControl(text, control fyne.CanvasObject) fyne.CanvasObject {
	// All texts have the same minimum width, so that rows with the same kind of control wrap at the same width.
	line := flex.Beside(marginDP, minCaptionWidthDP, withMinWidth(minCaptionWidthDP, text), control)
	return container.NewStack(spacer(0, controlHeightDP), line)
}

func spacer(width, height float32) *canvas.Rectangle {
	r := canvas.NewRectangle(color.Transparent)
	r.SetMinSize(fyne.NewSize(width, height))
	return r
}

func withMinWidth(width float32, object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(spacer(width, 0), object)
}

// card puts an outline around lines, and dividers between them.
func card(lines ...fyne.CanvasObject) fyne.CanvasObject {
	column := widgets.VBox(0)
	for i, line := range lines {
		if i > 0 {
			column.Add(widgets.Divider())
		}
		column.Add(centreVertically(widgets.Inset(marginDP, 10, line)))
	}
	back := &canvas.Rectangle{CornerRadius: 12, StrokeWidth: 1}
	return container.NewStack(widgets.Themed(back, func() {
		back.FillColor = theme.Color(theme.ColorNameOverlayBackground)
		back.StrokeColor = theme.Color(widgets.ColorNameDivider)
	}), column)
}

// caption is a label with its hint, if it has one.
func caption(label, hint string, width float32) fyne.CanvasObject {
	lines := widgets.VBox(2, widgets.Paragraph(label, labelDP, width, theme.ColorNameForeground))
	if hint != "" {
		lines.Add(widgets.Paragraph(hint, hintDP, width, theme.ColorNamePlaceHolder))
	}
	return lines
}

// setChild gives a container one object, or with nil hides it.
func setChild(box *fyne.Container, object fyne.CanvasObject) {
	box.Objects = nil
	box.Hidden = object == nil
	if object != nil {
		box.Objects = []fyne.CanvasObject{object}
	}
	box.Refresh()
}
