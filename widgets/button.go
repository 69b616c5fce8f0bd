package widgets

import (
	"image"
	"image/color"
	"math"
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
	// Flat shows its shape only under the pointer.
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
type Button struct {
	widget.DisableableWidget
	Glyph assets.Glyph
	Label string
	// Hint shows beside the button while the pointer or the focus is on it.
	Hint  string
	Style ButtonStyle
	// Chosen marks the one of several that is in force.
	Chosen bool
	// Compact moves the label of a button that has a glyph into its hint.
	Compact  bool
	OnTapped func()

	hovered, focused bool

	// ignoresDoubleClick is for a button that removes the selected item, after which another one is selected.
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

// hintNamesAction tells a hint such as "Save a copy (Ctrl+S)" from one that is only a key.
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
	// The hint of a row would cover what is beside the list for as long as the arrow keys rest on it.
	if state == &b.hovered || b.Style != Row {
		b.showHint(on)
	}
	b.Refresh()
}

func (b *Button) showHint(show bool) {
	if root := rootOf(b); root != nil && (b.shownHint() != "" || root.hinted == b) {
		root.showHint(b, show && b.shownHint() != "")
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
		left = left - 4
		side = glyphDP + 2
	}
	r.glyph.Resize(fyne.NewSquareSize(side))
	r.glyph.Move(fyne.NewPos(left, ceil((size.Height-side)/2)))
}

func (r *buttonRenderer) Refresh() {
	b := r.b
	foreground := theme.Color(theme.ColorNameForeground)
	accent := theme.Color(theme.ColorNamePrimary)
	window := theme.Color(ColorNameWindow)
	var fill, stroke color.Color = color.Transparent, color.Transparent
	switch {
	case b.Disabled():
		foreground = mix(window, foreground, 0.38)
	case b.Style == Primary:
		fill = accent
		foreground = window
	case b.Chosen:
		fill = mix(window, accent, 0.22)
		foreground = accent
	}
	if b.Style == Outlined || b.Style == Primary && b.Disabled() {
		stroke = theme.Color(theme.ColorNameInputBorder)
	}
	if (b.hovered || b.focused) && !b.Disabled() {
		if fill == color.Color(color.Transparent) {
			fill = window
		}
		fill = mix(fill, foreground, 0.12)
	}
	r.background.FillColor = fill
	r.background.StrokeColor = stroke
	r.background.StrokeWidth = 1
	switch {
	case b.focused && b.Style == Primary:
		r.background.StrokeColor = theme.Color(theme.ColorNameForeground)
		r.background.StrokeWidth = 2
	case b.focused:
		r.background.StrokeColor = accent
		r.background.StrokeWidth = 2
	case stroke == color.Color(color.Transparent):
		r.background.StrokeWidth = 0
	}
	r.label.Text = b.shownLabel()
	r.label.Color = foreground
	r.glyph.Hidden = b.Glyph == ""
	r.Layout(b.Size())
	for _, part := range r.Objects() {
		part.Refresh()
	}
}

// ceil rounds a length up to a dp, so that edges and text stay sharp.
func ceil(length float32) float32 { return float32(math.Ceil(float64(length))) }
