package widgets

import (
	"fmt"
	"image"
	"math"
	"time"

	"snapfall/assets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

const (
	pinBorderDP = 2
	// A pin is never smaller than its buttons.
	pinWidthDP, pinHeightDP = 132, 56
	zoomLimit               = 16
)

// PinActions are what a pin can ask for.
type PinActions struct {
	Copy, Edit, Close func()
	// Resize asks for a window of a size in device pixels, Shift moves it, and Drag makes that point of it follow the pointer.
	Resize, Shift, Drag func(image.Point)
}

// PinPicture is a picture made ready for a pin, which needs no UI thread.
type PinPicture struct{ levels pyramid }

// NewPinPicture takes some milliseconds.
func NewPinPicture(picture *image.RGBA) PinPicture {
	if picture.Stride != 4*picture.Rect.Dx() {
		picture = &image.RGBA{Pix: packRows(picture), Stride: 4 * picture.Rect.Dx(), Rect: picture.Rect}
	}
	return PinPicture{newPyramid(picture, image.Pt(pinHeightDP, pinHeightDP))}
}

func packRows(picture *image.RGBA) (pix []byte) {
	for y := range picture.Rect.Dy() {
		pix = append(pix, picture.Pix[y*picture.Stride:][:4*picture.Rect.Dx()]...)
	}
	return pix
}

// Pin is a picture that stays on top of other windows.
type Pin struct {
	widget.BaseWidget
	actions PinActions
	view    Viewport
	picture PinPicture
	// zoom lies between least and most, which makes the window as large as its display.
	zoom, minZoom, maxZoom float64

	shown         layer
	tools, badge  *fyne.Container
	badgeText     *canvas.Text
	badgeDeadline time.Time
}

// NewPin returns a pin for a display with the given room. A picture that would fill most of it starts smaller.
func NewPin(picture PinPicture, room image.Point, scale float64, actions PinActions) *Pin {
	p := &Pin{actions: actions, view: Viewport{Scale: scale}, picture: picture, zoom: 1, badgeText: &canvas.Text{TextSize: 12}}
	size := picture.levels[0].Rect.Size()
	edges := 2 * p.Border()
	fitZoom := min(float64(room.X-edges)/float64(size.X), float64(room.Y-edges)/float64(size.Y))
	p.maxZoom, p.minZoom = min(zoomLimit, fitZoom), min(1, fitZoom/2, float64(p.view.pixels(pinWidthDP))/float64(max(size.X, size.Y)))
	if fitZoom < 1.2 {
		p.zoom = fitZoom * 0.6
	}
	p.shown = p.view.layer(picture.levels.atLeast(p.zoomed()))
	p.tools = Panel(Inset(2, 2, HBox(0,
		NewButton(Flat, assets.GlyphCopy, "", actions.Copy), NewButton(Flat, assets.GlyphEdit, "", actions.Edit), NewButton(Flat, assets.GlyphClose, "", actions.Close))))
	p.badge = Panel(Inset(10, 4, Themed(p.badgeText, func() { p.badgeText.Color = theme.Color(theme.ColorNameForeground) })))
	p.tools.Hidden, p.badge.Hidden = true, true
	p.ExtendBaseWidget(p)
	return p
}

// Border returns the width of the frame around the picture, in device pixels.
func (p *Pin) Border() int { return p.view.pixels(pinBorderDP) }

func (p *Pin) zoomed() image.Point {
	size := p.picture.levels[0].Rect.Size()
	return image.Pt(max(1, int(math.Round(float64(size.X)*p.zoom))), max(1, int(math.Round(float64(size.Y)*p.zoom))))
}

// Window returns the size that the window should have, in device pixels.
func (p *Pin) Window() image.Point {
	size := p.zoomed()
	return image.Pt(max(size.X+2*p.Border(), p.view.pixels(pinWidthDP)), max(size.Y+2*p.Border(), p.view.pixels(pinHeightDP)))
}

// Zoomed reports whether the picture shows at another size than its own.
func (p *Pin) Zoomed() bool { return p.zoom != 1 }

// zoomBy goes some steps in or out, and stops at the picture's own size on the way.
func (p *Pin) zoomBy(steps float64) {
	to := p.zoom * math.Pow(2, steps/4)
	if (to-1)*(p.zoom-1) < 0 || math.Abs(to-1) < 0.01 {
		to = 1
	}
	p.zoomTo(to)
}

func (p *Pin) zoomTo(zoom float64) {
	p.zoom = max(p.minZoom, min(zoom, p.maxZoom))
	p.actions.Resize(p.Window())
	p.Say(fmt.Sprintf("%.0f%%", 100*p.zoom))
}

// Say shows a few words for a moment.
func (p *Pin) Say(text string) {
	p.badgeText.Text = text
	p.badge.Hidden = false
	p.badgeDeadline = time.Now().Add(1200 * time.Millisecond)
	p.Refresh()
}

// Copied says that the picture is on the clipboard.
func (p *Pin) Copied() { p.Say(lang.L("Copied")) }

// Tick lets time pass. The buttons show while the pointer is on the pin.
func (p *Pin) Tick(now time.Time, hovered bool) {
	if ended := now.After(p.badgeDeadline); p.tools.Hidden == hovered || p.badge.Hidden != ended {
		p.tools.Hidden, p.badge.Hidden = !hovered, ended
		p.Refresh()
	}
}

// Release drops the picture.
func (p *Pin) Release() {
	p.picture.levels = pyramid{image.NewRGBA(image.Rect(0, 0, 1, 1))}
	p.shown.Image.Image = p.picture.levels[0]
}

// Key reports whether it has used a key.
func (p *Pin) Key(key Key) bool {
	const stepDP = 16
	switch way, moves := key.Arrow(), key.Arrow() != (image.Point{}); {
	case moves && key.Mods == fyne.KeyModifierShift:
		p.actions.Shift(way)
	case moves:
		p.actions.Shift(way.Mul(p.view.pixels(stepDP)))
	case key.Name == fyne.KeyPlus || key.Name == fyne.KeyEqual:
		p.zoomBy(1)
	case key.Name == fyne.KeyMinus:
		p.zoomBy(-1)
	case key.Name == fyne.Key0:
		p.zoomTo(1)
	case key.Repeated:
		return false
	case key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyC):
		p.actions.Copy()
	case key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyE):
		p.actions.Edit()
	case key.Name == fyne.KeyEscape:
		p.actions.Close()
	default:
		return false
	}
	return true
}

// Scrolled implements fyne.Scrollable.
func (p *Pin) Scrolled(e *fyne.ScrollEvent) {
	const notch = 25 // what Fyne makes of one step of a wheel
	if e.Scrolled.DY != 0 {
		p.zoomBy(max(-1, min(1, float64(e.Scrolled.DY)/notch)))
	}
}

// MouseDown implements desktop.Mouseable.
func (p *Pin) MouseDown(e *desktop.MouseEvent) {
	if e.Button == desktop.MouseButtonPrimary {
		p.actions.Drag(p.view.point(e.AbsolutePosition))
	}
}

// MouseUp implements desktop.Mouseable.
func (*Pin) MouseUp(*desktop.MouseEvent) {}

// CreateRenderer implements fyne.Widget.
func (p *Pin) CreateRenderer() fyne.WidgetRenderer {
	return &pinRenderer{p, Fill(theme.ColorNamePrimary, 0), Fill(theme.ColorNameButton, 0)}
}

type pinRenderer struct {
	p             *Pin
	border, inner fyne.CanvasObject
}

func (*pinRenderer) Destroy()           {}
func (*pinRenderer) MinSize() fyne.Size { return fyne.NewSquareSize(1) }

func (r *pinRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.border, r.inner, r.p.shown.Image, r.p.tools, r.p.badge}
}

func (r *pinRenderer) Refresh() {
	r.Layout(r.p.Size())
	for _, part := range []fyne.CanvasObject{r.border, r.inner, r.p.tools, r.p.badge} {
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
	corner := p.Window().Sub(p.zoomed()).Div(2)
	p.shown.setImage(p.picture.levels.atLeast(p.zoomed()))
	p.shown.place(image.Rectangle{Min: corner, Max: corner.Add(p.zoomed())}, 1)
	p.shown.ScaleMode = canvas.ImageScaleFastest
	if p.zoom == 1 || p.zoom >= 2 {
		p.shown.ScaleMode = canvas.ImageScalePixels
	}
	p.tools.Resize(p.tools.MinSize())
	p.tools.Move(fyne.NewPos(size.Width-margin-p.tools.Size().Width, margin))
	p.badge.Resize(p.badge.MinSize())
	p.badge.Move(fyne.NewPos(margin, size.Height-margin-p.badge.Size().Height))
}
