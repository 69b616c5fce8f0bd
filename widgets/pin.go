package widgets

import (
	"fmt"
	"image"
	"math"
	"time"

	"snapfall/assets"
	"snapfall/internal/annotate"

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
	// The button for the opacity shows in a pin that is at least this wide.
	allButtonsDP = 168
	zoomLimit    = 16
)

// PinActions are what a pin can ask for.
type PinActions struct {
	Copy, Edit, Close func()
	// Resize sets the window's size, and Shift moves it by an offset, both in device pixels.
	// Drag makes the window follow the pointer, held at the given point.
	Resize, Shift, Drag func(image.Point)
}

// Pin is a picture that stays on top of other windows.
type Pin struct {
	widget.BaseWidget
	actions PinActions
	view    Viewport
	picture PinPicture
	// long is nil unless picture is only a part.
	long *longPicture
	// At maxZoom the window is as large as its display, unless zoomLimit is reached first.
	zoom, minZoom, maxZoom float64

	// percent is the opacity that the user has chosen, and paintedOpacity the part of it that the pin paints itself.
	percent, paintedOpacity float64
	// applyOpacity and ctrlHeld are nil until SetOpacityActions.
	applyOpacity func(opacity float64) bool
	ctrlHeld     func() bool

	opacityButton *Button
	shown         layer
	tools, badge  *fyne.Container
	badgeText     *canvas.Text
	badgeDeadline time.Time
}

// NewPin returns a pin for a display with the given room. A picture that would fill most of it starts smaller.
// A long one that does not fit shows a part at a time.
func NewPin(picture PinPicture, room image.Point, scale float64, actions PinActions) *Pin {
	p := &Pin{
		actions:        actions,
		view:           Viewport{Scale: scale},
		picture:        picture,
		zoom:           1,
		percent:        opaquePercent,
		paintedOpacity: 1,
		badgeText:      &canvas.Text{TextSize: 12},
	}
	p.preparePart(room)
	size := p.picture.sizeAt(1)
	edges := 2 * p.Border()
	fitZoom := min(float64(room.X-edges)/float64(size.X), float64(room.Y-edges)/float64(size.Y))
	p.maxZoom = min(zoomLimit, fitZoom)
	p.minZoom = min(1, fitZoom/2, float64(p.view.pixels(pinWidthDP))/float64(max(size.X, size.Y)))
	if fitZoom < 1.2 {
		p.zoom = fitZoom * 0.6
	}
	p.shown = p.view.layer(p.picture.levelAt(p.zoom))
	p.opacityButton = NewButton(Flat, glyphOpacity, "", p.cycleOpacity)
	p.tools = Panel(Inset(2, 2, HBox(0,
		p.opacityButton,
		NewButton(Flat, assets.GlyphCopy, "", actions.Copy),
		NewButton(Flat, assets.GlyphEdit, "", actions.Edit),
		NewButton(Flat, assets.GlyphClose, "", actions.Close))))
	badgeText := Themed(p.badgeText, func() { p.badgeText.Color = theme.Color(theme.ColorNameForeground) })
	p.badge = Panel(Inset(10, 4, badgeText))
	p.tools.Hidden = true
	p.badge.Hidden = true
	p.ExtendBaseWidget(p)
	return p
}

// preparePart does what NewPinPicture has left undone for a long picture.
func (p *Pin) preparePart(room image.Point) {
	whole := p.picture.levels[0]
	size := p.picture.sizeAt(1)
	switch {
	case !annotate.IsLong(whole.Rect.Size()):
	case size.X <= room.X && size.Y <= room.Y:
		p.picture.levels = pinLevels(whole)
	default:
		p.long = newLongPicture(whole)
		p.picture.levels = p.long.levels()
	}
}

// Border returns the width of the frame around the picture, in device pixels.
func (p *Pin) Border() int { return p.view.pixels(pinBorderDP) }

func (p *Pin) zoomed() image.Point { return p.picture.sizeAt(p.zoom) }

// Window returns the size that the window should have, in device pixels.
func (p *Pin) Window() image.Point {
	size := p.zoomed()
	width := max(size.X+2*p.Border(), p.view.pixels(pinWidthDP))
	height := max(size.Y+2*p.Border(), p.view.pixels(pinHeightDP))
	return image.Pt(width, height)
}

// Zoomed reports whether the picture shows at another size than its own.
func (p *Pin) Zoomed() bool { return p.zoom != 1 }

// StartAtOwnSize undoes the smaller start of a large picture, if there is room. Call it before the pin shows.
func (p *Pin) StartAtOwnSize() {
	if p.maxZoom >= 1 {
		p.zoom = 1
	}
}

// zoomBy zooms in or out by some steps, of which four double the size. It stops at 100% on the way.
func (p *Pin) zoomBy(steps float64) {
	to := p.zoom * math.Pow(2, steps/4)
	crossesOne := (to-1)*(p.zoom-1) < 0
	if crossesOne || math.Abs(to-1) < 0.01 {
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

// Tick hides the badge when its time is up, and shows the buttons while the pin is hovered. Call it regularly.
func (p *Pin) Tick(now time.Time, hovered bool) {
	expired := now.After(p.badgeDeadline)
	if p.tools.Hidden == hovered || p.badge.Hidden != expired {
		p.tools.Hidden = !hovered
		p.badge.Hidden = expired
		p.Refresh()
	}
}

// Release drops the picture.
func (p *Pin) Release() {
	p.long = nil
	p.picture.levels = pyramid{image.NewRGBA(image.Rect(0, 0, 1, 1))}
	p.shown.Image.Image = p.picture.levels[0]
}

// Key handles a key, and reports whether it was used.
func (p *Pin) Key(key Key) bool {
	const stepDP = 16
	direction := key.Arrow()
	isArrow := direction != image.Point{}
	switch {
	case isArrow && key.Mods == fyne.KeyModifierShift:
		p.actions.Shift(direction)
	case isArrow:
		p.actions.Shift(direction.Mul(p.view.pixels(stepDP)))
	case key.Name == fyne.KeyPlus || key.Name == fyne.KeyEqual:
		p.zoomBy(1)
	case key.Name == fyne.KeyMinus:
		p.zoomBy(-1)
	case key.Name == fyne.Key0:
		p.reset()
	case p.scrollKey(key.Name):
	case key.Repeated:
		return false
	case keyPercent(key.Name) > 0:
		p.fadeTo(keyPercent(key.Name))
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
	const (
		notch         = 25 // the distance that Fyne reports for one step of a mouse wheel
		pagesPerNotch = 0.125
	)
	steps := max(-1, min(1, float64(e.Scrolled.DY)/notch))
	fades := p.ctrlHeld != nil && p.ctrlHeld()
	switch {
	case p.long != nil && !fades:
		p.scrollBy(-pagesPerNotch * float64(e.Scrolled.DX+e.Scrolled.DY) / notch)
	case steps == 0:
	case fades:
		p.fadeTo(p.percent + percentPerNotch*steps)
	default:
		p.zoomBy(steps)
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
