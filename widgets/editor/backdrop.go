package editor

import (
	"image/color"
	"strconv"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Fill is a diagonal gradient. The zero one is transparent.
type Fill struct{ From, To color.NRGBA }

// Backdrop is the margin around the picture.
type Backdrop struct {
	// Fill is an index into the editor's fills; with zero there is no backdrop.
	Fill                    int
	Padding, Radius, Shadow int
}

// backdropPanel holds the controls for the backdrop.
type backdropPanel struct {
	root *fyne.Container
	// side and strip are the panel's two layouts, beside and below the picture. They share their controls.
	side, strip fyne.CanvasObject

	fills     []*widgets.Button
	sliders   []*slider
	value     Backdrop
	onChanged func(Backdrop)
}

// slider edits one field of the panel's value, and shows it as a number.
type slider struct {
	*widget.Slider
	value  *int
	number *canvas.Text
}

func newBackdropPanel(fills []Fill, onChanged func(Backdrop)) *backdropPanel {
	p := &backdropPanel{onChanged: onChanged}
	swatches := widgets.HBox(0)
	for i, fill := range fills {
		swatches.Add(p.newFillButton(i, fill))
	}
	title := widgets.Inset(8, 0, widgets.TextLine(lang.L("Backdrop"), 15, theme.ColorNameForeground, true))
	padding := p.newSlider(lang.L("Padding"), &p.value.Padding, 320, 4)
	corners := p.newSlider(lang.L("Corners"), &p.value.Radius, 64, 2)
	shadow := p.newSlider(lang.L("Shadow"), &p.value.Shadow, 100, 5)

	column := widgets.VBox(12, title, swatches, padding, corners, shadow)
	p.side = widgets.HBox(0, widgets.Divider(), widgets.Inset(12, 16, column))
	rows := widgets.VBox(4, flex.Row(0, 0, title, swatches), container.NewGridWithColumns(3, padding, corners, shadow))
	p.strip = widgets.VBox(0, widgets.Divider(), widgets.Inset(barMarginX, 6, rows))
	p.root = container.NewStack(p.side)
	p.root.Hide()
	return p
}

func (p *backdropPanel) newFillButton(index int, fill Fill) fyne.CanvasObject {
	button := iconButton("", "", func() {
		p.value.Fill = index
		p.onChanged(p.value)
	})
	p.fills = append(p.fills, button)
	if index == 0 {
		button.Glyph = assets.GlyphNone
		button.Hint = lang.L("No backdrop")
		return button
	}
	if fill == (Fill{}) {
		button.Hint = lang.L("Transparent")
	}
	return newSwatch(fill).onButton(button)
}

func (p *backdropPanel) newSlider(label string, value *int, maximum, step float64) fyne.CanvasObject {
	s := &slider{
		Slider: widget.NewSlider(0, maximum),
		value:  value,
		number: &canvas.Text{TextSize: 13, Alignment: fyne.TextAlignTrailing},
	}
	s.Step = step
	s.OnChanged = func(to float64) {
		*value = int(to)
		p.value.Fill = max(1, p.value.Fill) // moving a slider turns the backdrop on
		p.onChanged(p.value)
	}
	p.sliders = append(p.sliders, s)
	number := widgets.Themed(s.number, func() { s.number.Color = theme.Color(theme.ColorNamePlaceHolder) })
	heading := container.NewStack(widgets.TextLine(label, 13, theme.ColorNameForeground, false), number)
	return widgets.VBox(0, widgets.Inset(8, 0, heading), s.Slider)
}

func (p *backdropPanel) show(b Backdrop) {
	p.value = b
	for i, button := range p.fills {
		setChosen(button, i == b.Fill)
	}
	for _, s := range p.sliders {
		if number := strconv.Itoa(*s.value); number != s.number.Text {
			s.Value = float64(*s.value)
			s.number.Text = number
			s.Refresh()
			s.number.Refresh()
		}
	}
}

// setContent switches between side and strip.
func (p *backdropPanel) setContent(content fyne.CanvasObject) {
	if p.root.Objects[0] != content {
		p.root.Objects[0] = content
		p.root.Refresh()
	}
}
