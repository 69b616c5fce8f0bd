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

type backdropPanel struct {
	root *fyne.Container
	// side and strip are the panel's two shapes, which share their controls.
	side, strip fyne.CanvasObject

	fills   []*widgets.Button
	sliders []*slider
	value   Backdrop
}

type slider struct {
	*widget.Slider
	value  *int
	number *canvas.Text
}

func (e *Editor) newBackdropPanel(fills []Fill) *backdropPanel {
	p := &backdropPanel{}
	samples := widgets.Across(0)
	for i, fill := range fills {
		button := iconButton("", "", func() {
			p.value.Fill = i
			e.actions.SetBackdrop(p.value)
		})
		p.fills = append(p.fills, button)
		if i == 0 {
			button.Glyph = assets.GlyphNone
			button.Hint = lang.L("No backdrop")
			samples.Add(button)
			continue
		}
		if fill == (Fill{}) {
			button.Hint = lang.L("Transparent")
		}
		samples.Add(newSwatch(fill).onButton(button))
	}
	slide := func(label string, value *int, most, step float64) fyne.CanvasObject {
		s := &slider{widget.NewSlider(0, most), value, &canvas.Text{TextSize: 13, Alignment: fyne.TextAlignTrailing}}
		s.Step = step
		s.OnChanged = func(to float64) {
			*value, p.value.Fill = int(to), max(1, p.value.Fill)
			e.actions.SetBackdrop(p.value)
		}
		p.sliders = append(p.sliders, s)
		number := widgets.Themed(s.number, func() { s.number.Color = theme.Color(theme.ColorNamePlaceHolder) })
		return widgets.Down(0, widgets.Inset(8, 0, container.NewStack(widgets.Line(label, 13, theme.ColorNameForeground, false), number)), s.Slider)
	}
	title := widgets.Inset(8, 0, widgets.Line(lang.L("Backdrop"), 15, theme.ColorNameForeground, true))
	padding := slide(lang.L("Padding"), &p.value.Padding, 320, 4)
	corners := slide(lang.L("Corners"), &p.value.Radius, 64, 2)
	shadow := slide(lang.L("Shadow"), &p.value.Shadow, 100, 5)
	p.side = widgets.Across(0, widgets.Divider(),
		widgets.Inset(12, 16, widgets.Down(12, title, samples, padding, corners, shadow)))
	p.strip = widgets.Down(0, widgets.Divider(), widgets.Inset(barMarginX, 6, widgets.Down(4,
		flex.Row(0, 0, title, samples), container.NewGridWithColumns(3, padding, corners, shadow))))
	p.root = container.NewStack(p.side)
	p.root.Hide()
	return p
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

func (p *backdropPanel) setShape(shape fyne.CanvasObject) {
	if p.root.Objects[0] != shape {
		p.root.Objects[0] = shape
		p.root.Refresh()
	}
}
