package flex

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
)

// Row lays objects side by side. The one at the index flexible takes the width that the others leave.
func Row(gap float32, flexible int, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(row{gap, flexible}, objects...)
}

type row struct {
	gap      float32
	flexible int
}

func (r row) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return layout.NewCustomPaddedHBoxLayout(r.gap).MinSize(objects)
}

func (r row) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	spare := size.Width - r.MinSize(objects).Width
	x := float32(0)
	for _, object := range visible(objects) {
		width := object.MinSize().Width
		if object == objects[r.flexible] {
			width = max(0, width+spare)
		}
		Place(object, x, 0, width, size.Height)
		x += width + r.gap
	}
}

// Beside puts a control to the right of a text. If that would make the text narrower than minTextWidth, the control
// goes under it, and takes the whole width.
func Beside(gap, minTextWidth float32, text, control fyne.CanvasObject) *fyne.Container {
	return container.New(&beside{gap: gap, minTextWidth: minTextWidth}, text, control)
}

type beside struct {
	gap, minTextWidth float32
	stacked           bool
}

const stackGap = 8

func (b *beside) MinSize(objects []fyne.CanvasObject) fyne.Size {
	text := objects[0].MinSize()
	control := objects[1].MinSize()
	width := ceil(text.Width) + b.gap + ceil(control.Width)
	if b.stacked {
		return fyne.NewSize(width, ceil(text.Height)+stackGap+ceil(control.Height))
	}
	return fyne.NewSize(width, ceil(max(text.Height, control.Height)))
}

func (b *beside) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	text := objects[0]
	control := objects[1]
	controlWidth := ceil(control.MinSize().Width)
	textWidth := size.Width - b.gap - controlWidth
	b.stacked = textWidth < min(b.minTextWidth, text.MinSize().Width)
	if b.stacked {
		controlHeight := ceil(HeightAt(control, size.Width))
		textHeight := min(ceil(HeightAt(text, size.Width)), size.Height-stackGap-controlHeight)
		Place(text, 0, 0, size.Width, textHeight)
		Place(control, 0, textHeight+stackGap, size.Width, controlHeight)
		return
	}
	placeCentred := func(object fyne.CanvasObject, x, width float32) {
		height := min(ceil(HeightAt(object, width)), size.Height)
		Place(object, x, floor((size.Height-height)/2), width, height)
	}
	placeCentred(text, 0, textWidth)
	placeCentred(control, size.Width-controlWidth, controlWidth)
}

// Answers lays out a dialog's buttons: side by side at the right, or under each other if they do not fit.
func Answers(buttons ...fyne.CanvasObject) *fyne.Container {
	return container.New(&answers{}, buttons...)
}

type answers struct{ stacked bool }

func (a *answers) MinSize(objects []fyne.CanvasObject) fyne.Size {
	size := layout.NewCustomPaddedHBoxLayout(stackGap).MinSize(objects)
	if a.stacked {
		size.Height = layout.NewCustomPaddedVBoxLayout(stackGap).MinSize(objects).Height
	}
	return size
}

func (a *answers) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	a.stacked = a.MinSize(objects).Width > size.Width
	if a.stacked {
		layout.NewCustomPaddedVBoxLayout(stackGap).Layout(objects, size)
		return
	}
	atRight := slices.Concat([]fyne.CanvasObject{layout.NewSpacer()}, objects)
	layout.NewCustomPaddedHBoxLayout(stackGap).Layout(atRight, size)
}

// Icons lays square buttons and separators side by side. Where the width is short, the gaps close and the buttons
// shrink. Whatever is not square counts as a separator.
func Icons(gap float32, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(icons{layout.NewCustomPaddedHBoxLayout(gap)}, objects...)
}

type icons struct{ box fyne.Layout }

func (i icons) MinSize(objects []fyne.CanvasObject) fyne.Size { return i.box.MinSize(objects) }

func (i icons) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	if size.Width >= i.MinSize(objects).Width {
		i.box.Layout(objects, size)
		return
	}
	isButton := func(object fyne.CanvasObject) bool { return object.MinSize().Width == object.MinSize().Height }
	buttons := float32(0)
	forButtons := size.Width
	for _, object := range objects {
		if isButton(object) {
			buttons++
		} else {
			forButtons -= object.MinSize().Width
		}
	}
	pitch := max(0, forButtons) / max(1, buttons)
	side := min(floor(pitch), size.Height)
	x := float32(0)
	for _, object := range objects {
		if isButton(object) {
			Place(object, floor(x+(pitch-side)/2), floor((size.Height-side)/2), side, side)
			x += pitch
		} else {
			Place(object, floor(x), 0, object.MinSize().Width, size.Height)
			x += object.MinSize().Width
		}
	}
}
