package prefs

import (
	"image/color"
	"math"

	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
)

const (
	// columnDP is the width of a page. It is fixed, so that text is wrapped only once.
	columnDP = 560
	marginDP = 16
	// innerDP is the width inside a card.
	innerDP   = columnDP - 2*marginDP
	controlDP = 36
	labelDP   = 14
	hintDP    = 12
)

// centred gives its one object the width of a page.
type centred struct{}

func (centred) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(columnDP, objects[0].MinSize().Height)
}

func (c centred) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	objects[0].Resize(c.MinSize(objects))
	objects[0].Move(fyne.NewPos(float32(math.Floor(float64(size.Width-columnDP)/2)), 0))
}

// middle centres its one object in the height, on whole dp so that edges and text stay sharp.
type middle struct{}

func (middle) MinSize(objects []fyne.CanvasObject) fyne.Size {
	size := objects[0].MinSize()
	return fyne.NewSize(float32(math.Ceil(float64(size.Width))), float32(math.Ceil(float64(size.Height))))
}

func (m middle) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	height := m.MinSize(objects).Height
	objects[0].Resize(fyne.NewSize(size.Width, height))
	objects[0].Move(fyne.NewPos(0, float32(math.Floor(float64(size.Height-height)/2))))
}

func level(object fyne.CanvasObject) fyne.CanvasObject { return container.New(middle{}, object) }

// apart puts two objects at the ends of a line.
func apart(left, right fyne.CanvasObject) fyne.CanvasObject {
	return widgets.Across(0, level(left), layout.NewSpacer(), room(0, controlDP), level(right))
}

func room(width, height float32) fyne.CanvasObject {
	r := canvas.NewRectangle(color.Transparent)
	r.SetMinSize(fyne.NewSize(width, height))
	return r
}

func atLeast(width float32, object fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(room(width, 0), object)
}

// card puts an outline around lines, and dividers between them.
func card(lines ...fyne.CanvasObject) fyne.CanvasObject {
	column := widgets.Down(0)
	for i, line := range lines {
		if i > 0 {
			column.Add(widgets.Divider())
		}
		column.Add(level(widgets.Inset(marginDP, 10, line)))
	}
	back := &canvas.Rectangle{CornerRadius: 12, StrokeWidth: 1}
	return container.NewStack(widgets.Themed(back, func() {
		back.FillColor, back.StrokeColor = theme.Color(theme.ColorNameOverlayBackground), theme.Color(widgets.ColorNameDivider)
	}), column)
}

// caption is a label with its hint, if it has one.
func caption(label, hint string, width float32) fyne.CanvasObject {
	lines := widgets.Down(2, widgets.Paragraph(label, labelDP, width, theme.ColorNameForeground))
	if hint != "" {
		lines.Add(widgets.Paragraph(hint, hintDP, width, theme.ColorNamePlaceHolder))
	}
	return lines
}

// refill gives a container one object, or with nil hides it.
func refill(box *fyne.Container, object fyne.CanvasObject) {
	box.Objects, box.Hidden = nil, object == nil
	if object != nil {
		box.Objects = []fyne.CanvasObject{object}
	}
	box.Refresh()
}
