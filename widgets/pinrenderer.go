package widgets

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
)

// CreateRenderer implements fyne.Widget.
func (p *Pin) CreateRenderer() fyne.WidgetRenderer {
	r := &pinRenderer{p: p, border: Fill(theme.ColorNamePrimary, 0), inner: Fill(theme.ColorNameButton, 0)}
	r.thumb = Fill(theme.ColorNamePrimary, 2)
	for i := range r.sides {
		r.sides[i] = Fill(theme.ColorNamePrimary, 0)
	}
	return r
}

type pinRenderer struct {
	p             *Pin
	border, inner fyne.CanvasObject
	// thumb tells which part of a long picture shows.
	thumb fyne.CanvasObject
	// sides take the place of both while the picture is painted translucent, so that nothing lies behind it.
	sides [4]fyne.CanvasObject
}

func (*pinRenderer) Destroy() {}

func (*pinRenderer) MinSize() fyne.Size { return fyne.NewSquareSize(1) }

func (r *pinRenderer) Objects() []fyne.CanvasObject {
	objects := append(r.backing(), r.p.shown.Image)
	if r.p.long != nil {
		objects = append(objects, r.thumb)
	}
	return append(objects, r.p.tools, r.p.badge)
}

func (r *pinRenderer) backing() []fyne.CanvasObject {
	if r.p.paintedOpacity < 1 {
		return r.sides[:]
	}
	return []fyne.CanvasObject{r.border, r.inner}
}

func (r *pinRenderer) layOutSides(size fyne.Size, edge fyne.Position) {
	top, bottom, left, right := r.sides[0], r.sides[1], r.sides[2], r.sides[3]
	top.Resize(fyne.NewSize(size.Width, edge.Y))
	bottom.Resize(top.Size())
	bottom.Move(fyne.NewPos(0, size.Height-edge.Y))
	left.Resize(fyne.NewSize(edge.X, size.Height))
	right.Resize(left.Size())
	right.Move(fyne.NewPos(size.Width-edge.X, 0))
}

func (r *pinRenderer) Refresh() {
	r.Layout(r.p.Size())
	for _, part := range append(r.backing(), r.thumb, r.p.tools, r.p.badge) {
		part.Refresh()
	}
}

func (r *pinRenderer) Layout(size fyne.Size) {
	const margin = 6
	p := r.p
	edge := r.p.view.position(image.Pt(r.p.Border(), r.p.Border()))
	r.border.Resize(size)
	r.inner.Move(edge)
	r.inner.Resize(size.SubtractWidthHeight(2*edge.X, 2*edge.Y))
	r.layOutSides(size, edge)
	corner := p.Window().Sub(p.zoomed()).Div(2)
	p.shown.setImage(p.picture.levelAt(p.zoom))
	p.shown.place(image.Rectangle{Min: corner, Max: corner.Add(p.zoomed())}, p.paintedOpacity)
	if p.long != nil {
		thumb := p.long.thumb(image.Rectangle{Max: p.Window()}.Inset(p.Border()), p.view)
		extent := p.view.position(thumb.Size())
		r.thumb.Move(p.view.position(thumb.Min))
		r.thumb.Resize(fyne.NewSize(extent.X, extent.Y))
	}
	p.shown.ScaleMode = canvas.ImageScaleFastest
	if p.zoom == 1 || p.zoom >= 2 {
		p.shown.ScaleMode = canvas.ImageScalePixels
	}
	p.opacityButton.Hidden = p.applyOpacity == nil || p.Window().X < p.view.pixels(allButtonsDP)
	p.tools.Resize(p.tools.MinSize())
	p.tools.Move(fyne.NewPos(size.Width-margin-p.tools.Size().Width, margin))
	p.badge.Resize(p.badge.MinSize())
	p.badge.Move(fyne.NewPos(margin, size.Height-margin-p.badge.Size().Height))
}
