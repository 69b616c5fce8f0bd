package widgets

import (
	"image"
	"math"

	"snapfall/assets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"
)

const (
	noticeWidthDP = 400
	noticeIconDP  = 32
	noticeTextDP  = 52
)

// Notice is a message in the top right corner, for a desktop without notifications.
type Notice struct {
	widget.BaseWidget
	OnDismiss func()
	// Window is the part of the desktop that it needs, and Covered what its card lies on.
	Window  image.Rectangle
	Covered []image.Rectangle

	content *fyne.Container
}

// NewNotice lays out a message in the free area of a display.
func NewNotice(title, body string, area image.Rectangle, scale float64, look Look) *Notice {
	view := Viewport{Scale: scale}
	heading := canvas.NewText(title, look.Ink)
	heading.TextStyle.Bold = true
	text := widget.NewLabel(body)
	text.Wrapping = fyne.TextWrapWord
	text.Resize(fyne.NewSize(noticeWidthDP-noticeTextDP-8, 1))
	text.Resize(fyne.NewSize(text.Size().Width, text.MinSize().Height))

	size := image.Pt(view.pixels(noticeWidthDP), view.pixels(math.Ceil(float64(text.Size().Height))+34))
	corner := image.Pt(area.Max.X-view.pixels(16)-size.X, area.Min.Y+view.pixels(16))
	card := rounded{image.Rectangle{Min: corner, Max: corner.Add(size)}, cardRadiusDP * scale}
	tile := look.tile(card, scale, shadowDP, func(dst *image.RGBA) {
		cross := image.Rect(-view.pixels(36), view.pixels(4), -view.pixels(4), view.pixels(36)).Add(image.Pt(card.Max.X, card.Min.Y))
		drawCross(dst, cross, 4*scale, 1.6*scale, look.Ink)
	})

	n := &Notice{Window: tile.Rect, Covered: card.rects()}
	view.Origin = n.Window.Min
	back, icon := view.layer(tile), view.layer(assets.Icon(view.pixels(noticeIconDP)))
	back.put(tile.Rect, 1)
	icon.put(icon.Image.Image.Bounds().Add(corner).Add(image.Pt(view.pixels(14), view.pixels(14))), 1)
	heading.Move(view.position(corner).AddXY(noticeTextDP+8, 12))
	text.Move(view.position(corner).AddXY(noticeTextDP, 27))
	n.content = stack(back, icon)
	n.content.Objects = append(n.content.Objects, heading, text)
	n.ExtendBaseWidget(n)
	return n
}

// CreateRenderer implements fyne.Widget.
func (n *Notice) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(n.content) }

// Cursor implements desktop.Cursorable.
func (n *Notice) Cursor() desktop.Cursor { return desktop.PointerCursor }

// Tapped implements fyne.Tappable.
func (n *Notice) Tapped(*fyne.PointEvent) { n.OnDismiss() }
