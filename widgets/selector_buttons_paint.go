package widgets

import (
	"image"
	"image/color"
	"image/draw"
	"slices"

	"fyne.io/fyne/v2/canvas"
)

func (b *buttonBar) paint() {
	bounds := image.Rectangle{Max: b.layout.size}
	if b.blank.Rect != bounds {
		b.blank = image.NewRGBA(bounds)
		line := b.view.pixels(1)
		radius := (barCornerDP + barPadDP) * b.view.Scale
		fillRounded(b.blank, roundRect{bounds, radius}, b.palette.Outline)
		fillRounded(b.blank, roundRect{bounds.Inset(line), radius - float64(line)}, b.palette.Surface)
	}
	picture := &image.RGBA{Pix: slices.Clone(b.blank.Pix), Stride: b.blank.Stride, Rect: bounds}
	for i, cell := range b.layout.cells {
		b.paintButton(picture.SubImage(cell).(*image.RGBA), b.buttons[i])
		if i > 0 && b.buttons[i].StartsGroup && b.layout.cells[i-1].Min.Y == cell.Min.Y {
			x := (b.layout.cells[i-1].Max.X + cell.Min.X) / 2
			inset := b.view.pixels(6)
			fill(picture, image.Rect(x, cell.Min.Y+inset, x+b.view.pixels(1), cell.Max.Y-inset), b.palette.Outline)
		}
	}
	b.panel.setImage(picture)
	b.painted = b.buttons
	b.paintedLayout = b.layout
}

// colours returns a button's background, and the colour of its glyph and label.
func (b *buttonBar) colours(button SelectorButton) (background, ink color.RGBA) {
	p := b.palette
	switch {
	case button.Disabled:
		return p.Surface, mix(p.Surface, p.Ink, 0.38)
	case button.Editing:
		return p.Surface, p.Ink
	case button.Primary && p.Surface.G > p.Ink.G:
		return p.Accent, rgb(0xFFFFFF)
	case button.Primary:
		return p.Accent, rgb(0x202124)
	case button.Chosen:
		return mix(p.Surface, p.Accent, 0.24), mix(p.Accent, p.Ink, 0.25)
	default:
		return p.Surface, p.Ink
	}
}

// paintButton fills a part of the panel's image with all of a button but its label.
func (b *buttonBar) paintButton(dst *image.RGBA, button SelectorButton) {
	background, ink := b.colours(button)
	shape := roundRect{dst.Rect, barCornerDP * b.view.Scale}
	if button.Editing {
		line := b.view.pixels(1.5)
		fillRounded(dst, shape, b.palette.Accent)
		fillRounded(dst, roundRect{shape.Inset(line), shape.radius - float64(line)}, background)
		x := dst.Rect.Min.X + b.labelIndent(button) + b.textWidth(button.Label)
		inset := b.view.pixels(8)
		fill(dst, image.Rect(x, dst.Rect.Min.Y+inset, x+line, dst.Rect.Max.Y-inset), b.palette.Accent)
	} else if background != b.palette.Surface {
		fillRounded(dst, shape, background)
	}
	square := func(dp float64) image.Rectangle {
		side := b.view.pixels(dp)
		margin := (dst.Rect.Dy() - side) / 2
		return image.Rect(0, 0, side, side).Add(dst.Rect.Min).Add(image.Pt(margin, margin))
	}
	switch {
	case button.Glyph != "":
		area := square(glyphDP + 2)
		draw.Draw(dst, area, button.Glyph.Draw(area.Dx(), ink), image.Point{}, draw.Over)
	case button.Dot > 0:
		fillRounded(dst, circle(square(float64(button.Dot))), ink)
	case button.Swatch.A > 0:
		// A grey border makes white and black visible against the panel.
		sample := color.RGBA(button.Swatch)
		fillRounded(dst, circle(square(barSwatchDP)), mix(sample, rgb(0x80868B), 0.5))
		fillRounded(dst, circle(square(barSwatchDP).Inset(b.view.pixels(1))), sample)
	}
}

// drawHighlight tints the button under the pointer.
func (b *buttonBar) drawHighlight(pointer image.Point) {
	const opacity = 0.12
	places := b.places()
	index := slices.IndexFunc(places, pointer.In)
	if index < 0 || b.buttons[index].Disabled || b.buttons[index].Editing {
		b.highlight.hide()
		return
	}
	if bounds := (image.Rectangle{Max: places[index].Size()}); bounds != b.highlight.Image.Image.Bounds() {
		tint := image.NewRGBA(bounds)
		fillRounded(tint, roundRect{bounds, barCornerDP * b.view.Scale}, b.palette.Ink)
		b.highlight.setImage(tint)
	}
	b.highlight.place(places[index], opacity)
}

func (b *buttonBar) drawLabels() {
	used := 0
	for i, place := range b.places() {
		button := b.buttons[i]
		if button.Label == "" {
			continue
		}
		if used == len(b.labels) {
			b.labels = append(b.labels, &canvas.Text{TextSize: barLabelDP})
			b.content.Objects = append(b.content.Objects, b.labels[used])
		}
		label := b.labels[used]
		used++
		_, label.Color = b.colours(button)
		b.view.placeText(label, button.Label, place.Add(image.Pt(b.labelIndent(button), 0)))
	}
	for _, label := range b.labels[used:] {
		label.Hidden = true
	}
}

func fill(dst *image.RGBA, area image.Rectangle, colour color.RGBA) {
	draw.Draw(dst, area, image.NewUniform(colour), image.Point{}, draw.Src)
}
