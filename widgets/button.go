package widgets

import (
	"image"
	"image/color"
	"strings"
	"time"

	"snapfall/assets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// ButtonStyle is how much a button stands out.
type ButtonStyle int

// The styles.
const (
	// Flat has no background or outline until it is hovered.
	Flat ButtonStyle = iota
	Outlined
	Primary
	// Row is a line of a menu or list.
	Row
)

const (
	buttonHeightDP = 36
	glyphDP        = 18
	labelDP        = 14
)

// DoubleClickTime is the longest gap between the two halves of a double click.
const DoubleClickTime = 400 * time.Millisecond

// Button is a pill with a glyph, a label or both. After changing a field, call Refresh.
//
// Fyne's button cannot replace it, even under our theme: that one has no outline, focus ring or tooltip, ignores Enter,
// has a bold label, and takes its corner radius from the text fields.
type Button struct {
	widget.DisableableWidget
	Glyph assets.Glyph
	Label string
	// Hint is the tooltip. It shows while the button is hovered or focused.
	Hint  string
	Style ButtonStyle
	// Chosen highlights the button as the selected one of a group.
	Chosen bool
	// Compact moves the label of a button that has a glyph into its hint.
	Compact  bool
	OnTapped func()

	hovered, focused bool

	// ignoresDoubleClick is set on a button that removes the selected item. The second click would remove the next.
	ignoresDoubleClick bool
	clickedAt          time.Time
}

// NewButton returns a button. Either the glyph or the label may be empty.
func NewButton(style ButtonStyle, glyph assets.Glyph, label string, tapped func()) *Button {
	b := &Button{Style: style, Glyph: glyph, Label: label, OnTapped: tapped}
	b.ExtendBaseWidget(b)
	return b
}

// Hinted sets the hint, and returns the button.
func (b *Button) Hinted(hint string) *Button {
	b.Hint = hint
	return b
}

// SetCompact sets Compact. Call Refresh after it.
func (b *Button) SetCompact(compact bool) { b.Compact = compact }

func (b *Button) shownLabel() string {
	if b.Compact && b.Glyph != "" {
		return ""
	}
	return b.Label
}

func (b *Button) shownHint() string {
	switch {
	case b.shownLabel() == b.Label || b.hintNamesAction():
		return b.Hint
	case b.Hint == "":
		return b.Label
	}
	return b.Label + " (" + b.Hint + ")"
}

// hintNamesAction reports whether the hint is like "Save a copy (Ctrl+S)", and not only a shortcut.
func (b *Button) hintNamesAction() bool { return strings.ContainsAny(b.Hint, "(（") }

// SetEnabled enables or disables the button.
func (b *Button) SetEnabled(enabled bool) {
	if enabled {
		b.Enable()
	} else {
		b.Disable()
	}
}

// Tapped implements fyne.Tappable. The event is nil for a key.
func (b *Button) Tapped(click *fyne.PointEvent) {
	if click != nil && b.ignoresDoubleClick {
		isSecondClick := time.Since(b.clickedAt) < DoubleClickTime
		b.clickedAt = time.Now()
		if isSecondClick {
			return
		}
	}
	if !b.Disabled() {
		b.showHint(false)
		b.OnTapped()
	}
}

// MouseIn implements desktop.Hoverable.
func (b *Button) MouseIn(*desktop.MouseEvent) { b.setState(&b.hovered, true) }

// MouseMoved implements desktop.Hoverable.
func (*Button) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements desktop.Hoverable.
func (b *Button) MouseOut() { b.setState(&b.hovered, false) }

// FocusGained implements fyne.Focusable.
func (b *Button) FocusGained() { b.setState(&b.focused, true) }

// FocusLost implements fyne.Focusable.
func (b *Button) FocusLost() { b.setState(&b.focused, false) }

// TypedRune implements fyne.Focusable.
func (*Button) TypedRune(rune) {}

// TypedKey implements fyne.Focusable.
func (b *Button) TypedKey(e *fyne.KeyEvent) {
	if e.Name == fyne.KeySpace || e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter {
		b.Tapped(nil)
	}
}

func (b *Button) setState(state *bool, on bool) {
	*state = on
	// A row shows its hint only on hover. On focus, it would cover what is beside the list for as long as it is there.
	if state == &b.hovered || b.Style != Row {
		b.showHint(on)
	}
	b.Refresh()
}

func (b *Button) showHint(show bool) {
	root := rootOf(b)
	hasHint := b.shownHint() != ""
	if root != nil && (hasHint || root.hinted == b) {
		root.showHint(b, show && hasHint)
	}
}

// CreateRenderer implements fyne.Widget.
func (b *Button) CreateRenderer() fyne.WidgetRenderer {
	r := &buttonRenderer{b: b, background: &canvas.Rectangle{}, label: &canvas.Text{TextSize: labelDP}}
	r.glyph = canvas.NewRaster(func(width, _ int) image.Image { return b.Glyph.Draw(width, r.label.Color) })
	r.Refresh()
	return r
}

type buttonRenderer struct {
	b          *Button
	background *canvas.Rectangle
	glyph      *canvas.Raster
	label      *canvas.Text
}

func (*buttonRenderer) Destroy() {}

func (r *buttonRenderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.background, r.glyph, r.label}
}

// indent returns where the label starts.
func (r *buttonRenderer) indent() float32 {
	if r.b.Glyph == "" {
		return 16
	}
	return 12 + glyphDP + 8
}

func (r *buttonRenderer) MinSize() fyne.Size {
	if r.b.shownLabel() == "" {
		return fyne.NewSquareSize(buttonHeightDP)
	}
	label := fyne.MeasureText(r.b.Label, labelDP, fyne.TextStyle{})
	return fyne.NewSize(r.indent()+ceil(label.Width)+16, buttonHeightDP)
}

func (r *buttonRenderer) Layout(size fyne.Size) {
	r.background.Resize(size)
	r.background.CornerRadius = min(size.Height, buttonHeightDP) / 2
	if r.b.Style == Row {
		r.background.CornerRadius = 8
	}
	left := float32(0)
	side := float32(glyphDP)
	if r.b.Style != Row {
		left = ceil((size.Width - r.MinSize().Width) / 2)
	}
	r.label.Resize(r.label.MinSize())
	r.label.Move(fyne.NewPos(left+r.indent(), ceil((size.Height-r.label.Size().Height)/2)-1))
	left += 12
	if r.b.shownLabel() == "" {
		left -= 4
		side = glyphDP + 2
	}
	r.glyph.Resize(fyne.NewSquareSize(side))
	r.glyph.Move(fyne.NewPos(left, ceil((size.Height-side)/2)))
}

func (r *buttonRenderer) Refresh() {
	r.background.FillColor, r.label.Color = r.b.colours()
	r.background.StrokeColor, r.background.StrokeWidth = r.b.outline()
	r.label.Text = r.b.shownLabel()
	r.glyph.Hidden = r.b.Glyph == ""
	r.Layout(r.b.Size())
	for _, part := range r.Objects() {
		part.Refresh()
	}
}

func (b *Button) colours() (fill, foreground color.Color) {
	accent := theme.Color(theme.ColorNamePrimary)
	window := theme.Color(ColorNameWindow)
	fill = color.Transparent
	foreground = theme.Color(theme.ColorNameForeground)
	switch {
	case b.Disabled():
		return fill, mix(window, foreground, 0.38)
	case b.Style == Primary:
		fill = accent
		foreground = window
	case b.Chosen:
		fill = mix(window, accent, 0.22)
		foreground = accent
	}
	if b.hovered || b.focused {
		if fill == color.Color(color.Transparent) {
			fill = window
		}
		fill = mix(fill, foreground, 0.12)
	}
	return fill, foreground
}

func (b *Button) outline() (colour color.Color, width float32) {
	switch {
	case b.focused && b.Style == Primary:
		return theme.Color(theme.ColorNameForeground), 2
	case b.focused:
		return theme.Color(theme.ColorNamePrimary), 2
	case b.Style == Outlined, b.Style == Primary && b.Disabled():
		return theme.Color(theme.ColorNameInputBorder), 1
	}
	return color.Transparent, 0
}
