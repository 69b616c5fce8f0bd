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

const rowHeight = 30

// row shows one item of the list. The list reuses it for other items as it scrolls.
type row struct {
	widget.BaseWidget
	list    *list
	index   int
	item    item
	hovered bool
}

func newRow(owner *list) *row {
	l := &row{list: owner}
	l.ExtendBaseWidget(l)
	return l
}

func (l *row) show(index int, it item) {
	l.index = index
	l.item = it
	l.Refresh()
}

func (l *row) Tapped(*fyne.PointEvent) { l.list.tap(l.index) }

func (l *row) MouseIn(*desktop.MouseEvent) {
	l.hovered = true
	l.Refresh()
}

func (*row) MouseMoved(*desktop.MouseEvent) {}

func (l *row) MouseOut() {
	l.hovered = false
	l.Refresh()
}

func (l *row) CreateRenderer() fyne.WidgetRenderer {
	r := &rowRenderer{l: l, background: &canvas.Rectangle{CornerRadius: 8}, name: &canvas.Text{TextSize: 14}}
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

type rowRenderer struct {
	l          *row
	background *canvas.Rectangle
	glyph      *canvas.Raster
	name       *canvas.Text
}

func (*rowRenderer) Destroy() {}

func (*rowRenderer) MinSize() fyne.Size { return fyne.NewSize(200, rowHeight) }

func (r *rowRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.background, r.glyph, r.name}
}

func (r *rowRenderer) Layout(size fyne.Size) {
	const (
		side   = 20
		indent = 44
	)
	// The list would cut off the edge of the focus ring.
	r.background.Resize(size.SubtractWidthHeight(4, 0))
	r.background.Move(fyne.NewPos(2, 0))
	r.glyph.Resize(fyne.NewSquareSize(side))
	r.glyph.Move(fyne.NewPos(12, (rowHeight-side)/2))
	r.name.Text = widgets.Shorten(r.l.item.name, r.name.TextSize, max(size.Width, 200)-indent-12, fyne.TextStyle{})
	r.name.Resize(fyne.NewSize(size.Width-indent, rowHeight))
	r.name.Move(fyne.NewPos(indent, -1))
}

func (r *rowRenderer) Refresh() {
	list := r.l.list
	r.background.FillColor = color.Transparent
	r.background.StrokeColor = theme.Color(theme.ColorNamePrimary)
	r.background.StrokeWidth = 0
	if r.l.index == list.current {
		r.background.FillColor = theme.Color(theme.ColorNameSelection)
	} else if r.l.hovered {
		r.background.FillColor = theme.Color(theme.ColorNameHover)
	}
	if list.focused && r.l.index == max(0, list.current) {
		r.background.StrokeWidth = 2
	}
	r.name.Color = theme.Color(theme.ColorNameForeground)
	r.Layout(r.l.Size())
	for _, part := range r.Objects() {
		part.Refresh()
	}
}
