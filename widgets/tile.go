package widgets

import (
	"image"
	"math"

	"snapfall/assets"
	"snapfall/internal/annotate"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const (
	tileWidth       = 256
	tileHeight      = 214
	thumbnailWidth  = 236
	thumbnailHeight = 148
	tileInset       = 10
	tileGap         = 12
)

// pictureZoom returns how much a tile of a width shrinks its thumbnail.
func pictureZoom(width float32) float32 { return (width - 2*tileInset) / thumbnailWidth }

// tileSizeAt returns the size of a tile of a width, whose picture keeps its shape.
func tileSizeAt(width float32) fyne.Size {
	return fyne.NewSize(width, tileHeight-thumbnailHeight+ceil(thumbnailHeight*pictureZoom(width)))
}

// ThumbnailBox returns the room for a tile's picture, in device pixels.
func ThumbnailBox(scale float64) image.Point {
	return image.Pt(int(thumbnailWidth*scale), int(thumbnailHeight*scale))
}

// Beginning returns the size of the top left part that stands for a picture in a thumbnail. That is all of it, unless
// it is as long as a scrolling screenshot.
func Beginning(size image.Point) image.Point {
	switch {
	case !annotate.IsLong(size):
		return size
	case size.Y > size.X:
		return image.Pt(size.X, max(thumbnailHeight, size.X*thumbnailHeight/thumbnailWidth))
	default:
		return image.Pt(max(thumbnailWidth, size.Y*thumbnailWidth/thumbnailHeight), size.Y)
	}
}

// Thumbnail shrinks the Beginning of a picture to a tile's size. It needs no UI thread.
func Thumbnail(picture *image.RGBA, scale float64) *image.RGBA {
	size := Beginning(picture.Rect.Size())
	picture = picture.SubImage(image.Rectangle{Max: size}.Add(picture.Rect.Min)).(*image.RGBA)
	ratio := scale * min(1, thumbnailWidth/float64(size.X), thumbnailHeight/float64(size.Y))
	small := image.NewRGBA(image.Rectangle{Max: scaleSize(size, ratio)})
	newPyramid(picture, small.Rect.Size()).drawInto(small, small.Rect)
	return small
}

// tile is one thumbnail in a grid, with two lines of text under it.
type tile struct {
	widget.BaseWidget
	// pressed is called when a mouse button goes down.
	pressed           func(desktop.MouseButton)
	activate, dragOut func()
	selected          bool
	dragOffset        fyne.Position
	dragging          bool

	// pictureAt and pictureSize are those of the thumbnail in a tile of the usual size.
	pictureAt   fyne.Position
	pictureSize fyne.Size

	background *canvas.Rectangle
	picture    *canvas.Image
	// broken takes the place of an unreadable picture, and film that of a recording's.
	broken, film    *fyne.Container
	unreadable      bool
	badge           playBadge
	marks           *hitMarks
	heading, detail *canvas.Text
}

func newTile() *tile {
	t := &tile{
		background: &canvas.Rectangle{CornerRadius: cardRadiusDP + 4},
		picture:    &canvas.Image{CornerRadius: 6},
		broken:     placeholder(assets.GlyphPicture),
		film:       placeholder(assets.GlyphFilm),
		badge:      newPlayBadge(),
		marks:      newHitMarks(),
		heading:    &canvas.Text{TextSize: 13, TextStyle: fyne.TextStyle{Bold: true}},
		detail:     &canvas.Text{TextSize: 12},
	}
	t.ExtendBaseWidget(t)
	t.Resize(tileSizeAt(tileWidth))
	return t
}

func placeholder(glyph assets.Glyph) *fyne.Container {
	return container.NewStack(Symbol(glyph, 40, theme.ColorNameDisabled))
}

func (t *tile) describe(heading, detail string, ellipsisInMiddle bool) {
	width := t.Size().Width - 2*tileInset - 4
	if ellipsisInMiddle {
		heading = shortenMiddle(heading, t.heading.TextSize, width, t.heading.TextStyle)
	}
	setText := func(line *canvas.Text, text string) {
		text = Shorten(text, line.TextSize, width, line.TextStyle)
		if line.Text != text {
			line.Text = text
			line.Refresh()
		}
	}
	setText(t.heading, heading)
	setText(t.detail, detail)
}

// setBadge shows or hides the mark of a recording.
func (t *tile) setBadge(text string, shown bool) {
	if t.badge.text.Text != text || t.badge.Hidden == shown {
		t.badge.text.Text = text
		t.badge.Hidden = !shown
		t.Refresh()
	}
}

func (t *tile) setHits(hits Hits) {
	if t.marks.set(hits) {
		t.Refresh()
	}
}

// setPicture takes a thumbnail, or nil for a picture that cannot be read.
func (t *tile) setPicture(thumbnail *image.RGBA, scale float64) {
	t.picture.Image = nil
	t.picture.Hidden = thumbnail == nil
	t.unreadable = thumbnail == nil
	if thumbnail != nil {
		view := Viewport{Scale: scale}
		size := view.position(thumbnail.Rect.Size())
		t.picture.Image = thumbnail
		t.pictureSize = fyne.NewSize(size.X, size.Y)
		t.pictureAt = view.position(ThumbnailBox(scale).Sub(thumbnail.Rect.Size()).Div(2))
	}
	t.Refresh()
}

func (t *tile) clear() {
	t.picture.Image = nil
	t.picture.Hidden = true
	t.unreadable = false
	t.Refresh()
}

func (t *tile) CreateRenderer() fyne.WidgetRenderer {
	r := tileRenderer{t}
	r.Refresh()
	return r
}

// MouseDown selects at once; Fyne would hold a tap back to see if a second follows.
func (t *tile) MouseDown(e *desktop.MouseEvent) { t.pressed(e.Button) }

func (*tile) MouseUp(*desktop.MouseEvent) {}

func (t *tile) DoubleTapped(*fyne.PointEvent) { t.activate() }

func (t *tile) Dragged(e *fyne.DragEvent) {
	t.dragOffset = t.dragOffset.Add(e.Dragged)
	if !t.dragging && math.Hypot(float64(t.dragOffset.X), float64(t.dragOffset.Y)) > 2*clickSlopDP {
		t.dragging = true
		t.dragOut()
	}
}

func (t *tile) DragEnd() {
	t.dragOffset = fyne.Position{}
	t.dragging = false
}

type tileRenderer struct{ t *tile }

func (tileRenderer) Destroy()           {}
func (tileRenderer) MinSize() fyne.Size { return fyne.NewSize(tileWidth, tileHeight) }

func (r tileRenderer) Layout(size fyne.Size) {
	t := r.t
	zoom := pictureZoom(size.Width)
	pictureHeight := size.Height - (tileHeight - thumbnailHeight)
	t.background.Resize(size)
	t.broken.Resize(fyne.NewSize(size.Width, pictureHeight+2*tileInset))
	t.film.Resize(t.broken.Size())
	t.heading.Move(fyne.NewPos(tileInset+2, tileInset+pictureHeight+9))
	t.heading.Resize(fyne.NewSize(size.Width-2*tileInset-4, 0)) // the tile's menu is centred on it
	t.detail.Move(fyne.NewPos(tileInset+2, tileInset+pictureHeight+29))
	t.picture.ScaleMode = canvas.ImageScaleFastest
	if zoom != 1 {
		t.picture.ScaleMode = canvas.ImageScaleSmooth
	}
	t.picture.Resize(fyne.NewSize(t.pictureSize.Width*zoom, t.pictureSize.Height*zoom))
	t.picture.Move(fyne.NewPos(tileInset+t.pictureAt.X*zoom, tileInset+t.pictureAt.Y*zoom))
	t.marks.placeOn(t.picture)
	t.badge.placeIn(fyne.NewSquareOffsetPos(tileInset), fyne.NewSize(size.Width-2*tileInset, pictureHeight))
	// The badge lies on the picture, unless it would hide most of it.
	if shown := t.picture.Size(); t.picture.Image != nil && min(shown.Width, shown.Height) >= pictureHeight/2 {
		t.badge.placeIn(t.picture.Position(), shown)
	}
}

func (r tileRenderer) Objects() []fyne.CanvasObject {
	t := r.t
	return []fyne.CanvasObject{
		t.background, t.broken, t.film, t.picture, t.marks.Container, t.badge.Container, t.heading, t.detail,
	}
}

func (r tileRenderer) Refresh() {
	t := r.t
	t.background.FillColor = theme.Color(theme.ColorNameButton)
	t.background.StrokeColor = theme.Color(theme.ColorNamePrimary)
	t.background.StrokeWidth = 0
	if t.selected {
		t.background.StrokeWidth = 3
	}
	t.heading.Color = theme.Color(theme.ColorNameForeground)
	t.detail.Color = theme.Color(theme.ColorNamePlaceHolder)
	t.broken.Hidden = !t.unreadable || !t.badge.Hidden
	t.film.Hidden = !t.unreadable || t.badge.Hidden
	r.Layout(t.Size())
	for _, part := range r.Objects() {
		part.Refresh()
	}
}
