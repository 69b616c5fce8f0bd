package chooser

import (
	"image"
	"image/color"
	"path/filepath"
	"slices"
	"strings"

	"snapfall/assets"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const lineHeight = 30

// line is one name in the list. The list uses it again for another as it scrolls.
type line struct {
	widget.BaseWidget
	list    *list
	index   int
	item    item
	hovered bool
}

func newLine(of *list) *line {
	l := &line{list: of}
	l.ExtendBaseWidget(l)
	return l
}

func (l *line) show(index int, it item) {
	l.index = index
	l.item = it
	l.Refresh()
}

func (l *line) Tapped(*fyne.PointEvent) { l.list.tap(l.index) }

func (l *line) MouseIn(*desktop.MouseEvent) {
	l.hovered = true
	l.Refresh()
}

func (*line) MouseMoved(*desktop.MouseEvent) {}

func (l *line) MouseOut() {
	l.hovered = false
	l.Refresh()
}

func (l *line) CreateRenderer() fyne.WidgetRenderer {
	r := &lineRenderer{l: l, back: &canvas.Rectangle{CornerRadius: 8}, name: &canvas.Text{TextSize: 14}}
	r.glyph = canvas.NewRaster(func(width, _ int) image.Image {
		glyph, colour := l.item.symbol()
		return glyph.Draw(width, theme.Color(colour))
	})
	r.Refresh()
	return r
}

func (it item) symbol() (assets.Glyph, fyne.ThemeColorName) {
	if it.folder {
		return assets.GlyphFolder, theme.ColorNamePrimary
	}
	pictures := []string{
		".png", ".jpg", ".jpeg", ".webp", ".gif", ".bmp", ".avif", ".heic", ".heif", ".hif", ".tif", ".tiff",
	}
	if slices.Contains(pictures, strings.ToLower(filepath.Ext(it.name))) {
		return assets.GlyphPicture, theme.ColorNamePlaceHolder
	}
	return assets.GlyphDocument, theme.ColorNamePlaceHolder
}

type lineRenderer struct {
	l     *line
	back  *canvas.Rectangle
	glyph *canvas.Raster
	name  *canvas.Text
}

func (*lineRenderer) Destroy() {}

func (*lineRenderer) MinSize() fyne.Size { return fyne.NewSize(200, lineHeight) }

func (r *lineRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.back, r.glyph, r.name}
}

func (r *lineRenderer) Layout(size fyne.Size) {
	const (
		side   = 20
		indent = 44
	)
	// The list would cut off the edge of the ring.
	r.back.Resize(size.SubtractWidthHeight(4, 0))
	r.back.Move(fyne.NewPos(2, 0))
	r.glyph.Resize(fyne.NewSquareSize(side))
	r.glyph.Move(fyne.NewPos(12, (lineHeight-side)/2))
	r.name.Text = widgets.Shorten(r.l.item.name, r.name.TextSize, max(size.Width, 200)-indent-12, fyne.TextStyle{})
	r.name.Resize(fyne.NewSize(size.Width-indent, lineHeight))
	r.name.Move(fyne.NewPos(indent, -1))
}

func (r *lineRenderer) Refresh() {
	list := r.l.list
	r.back.FillColor = color.Transparent
	r.back.StrokeColor = theme.Color(theme.ColorNamePrimary)
	r.back.StrokeWidth = 0
	if r.l.index == list.current {
		r.back.FillColor = theme.Color(theme.ColorNameSelection)
	} else if r.l.hovered {
		r.back.FillColor = theme.Color(theme.ColorNameHover)
	}
	if list.focused && r.l.index == max(0, list.current) {
		r.back.StrokeWidth = 2
	}
	r.name.Color = theme.Color(theme.ColorNameForeground)
	r.Layout(r.l.Size())
	for _, part := range r.Objects() {
		part.Refresh()
	}
}
