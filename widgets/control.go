package widgets

import (
	"fmt"
	"image"
	"image/draw"
	"time"

	"fyne.io/fyne/v2/lang"

	"snapfall/assets"
)

const (
	controlMarginDP = 6
	controlDotDP    = 12
	controlNoteDP   = 12
	// controlPictureDP is the height of the picture in a ScrollPanel.
	controlPictureDP = 180
)

// ControlKind is a form of Control.
type ControlKind int

// The forms.
const (
	// Timer shows a recording's length, with Pause and Stop.
	Timer ControlKind = iota
	// ScrollPanel shows a long picture growing, with Cancel and Done. ScrollRow is the same in one low row.
	ScrollPanel
	ScrollRow
)

// ControlActions are what a control's buttons do.
type ControlActions struct{ Done, Cancel, SwitchPause func() }

// ScrollState is what the control of a scrolling screenshot shows.
type ScrollState struct {
	// Picture is at most as large as Control.PictureSize, and may be nil.
	Picture *image.RGBA
	Size    image.Point
	// Automatic is set while Snapfall scrolls, and Lost while the user has to scroll back.
	Automatic, Lost bool
	Inexact         bool
}

// Control is the small board that is up during a recording or a scrolling screenshot. It never changes its size.
type Control struct {
	*Board
	// picture is a recording's dot, or the long picture.
	picture      *cell
	status, note *caption
	// pause has the images and the label of pausing or of resuming.
	pause          *cell
	pauseLabel     *caption
	pausing, going cell
}

// controlLayout is the places of a control's parts, from its top left corner.
type controlLayout struct {
	size                  image.Point
	picture, status, note image.Rectangle
	first, second         image.Rectangle
}

func scrollTexts() (automatic, manual, lost string) {
	return lang.L("Scrolling…"), lang.L("Scroll on, then click Done"), lang.L("Too fast: scroll back")
}

func scrollNote(size image.Point, inexact bool) string {
	note := fmt.Sprintf("%d × %d", size.X, size.Y)
	if inexact {
		note += " · " + lang.L("not exact")
	}
	return note
}

func (v Viewport) widestChip(labels ...string) (width int) {
	for _, label := range labels {
		width = max(width, v.choiceWidth(Choice{Label: label}))
	}
	return width
}

func (v Viewport) layOutControl(kind ControlKind) controlLayout {
	margin := v.pixels(controlMarginDP)
	gap := v.pixels(chipGapDP)
	height := v.pixels(buttonHeightDP)
	// next returns the place that follows another in a row.
	next := func(before image.Rectangle, gap, width int) image.Rectangle {
		return image.Rect(before.Max.X+gap, before.Min.Y, before.Max.X+gap+width, before.Min.Y+height)
	}
	start := image.Rect(margin, margin, margin, margin+height)
	var l controlLayout
	if kind == Timer {
		l.picture = next(start, gap, v.pixels(glyphDP))
		l.status = next(l.picture, gap, v.textWidth("00:00:00", labelDP, true))
		l.first = next(l.status, gap, v.widestChip(lang.L("Pause"), lang.L("Resume")))
		l.second = next(l.first, gap, v.widestChip(lang.L("Stop")))
		l.size = l.second.Max.Add(image.Pt(margin, margin))
		return l
	}

	textWidth := v.textWidth(scrollNote(image.Pt(88888, 888888), true), controlNoteDP, false)
	automatic, manual, lost := scrollTexts()
	for _, text := range []string{automatic, manual, lost} {
		textWidth = max(textWidth, v.textWidth(text, labelDP, false))
	}
	cancel := v.widestChip(lang.L("Cancel"))
	done := v.widestChip(lang.L("Done"))
	var text image.Rectangle
	if kind == ScrollRow {
		l.picture = next(start, 0, height)
		text = next(l.picture, 2*gap, textWidth)
		l.first = next(text, 2*gap, cancel)
	} else {
		width := max(textWidth+2*gap, cancel+gap+done)
		l.picture = image.Rect(margin, margin, margin+width, margin+v.pixels(controlPictureDP))
		text = next(start, gap, width-2*gap).Add(image.Pt(0, l.picture.Dy()+gap))
		spare := width - cancel - gap - done
		done += spare - spare/2
		l.first = next(start, 0, cancel+spare/2).Add(image.Pt(0, text.Max.Y+gap-margin))
	}
	l.second = next(l.first, gap, done)
	l.size = l.second.Max.Add(image.Pt(margin, margin))
	l.status, l.note = text, text
	l.status.Max.Y = text.Min.Y + v.pixels(menuLineDP)
	l.note.Min.Y = l.status.Max.Y
	return l
}

// ControlSize returns the size of a control without its shadow, and how far at most that reaches beyond it.
func ControlSize(kind ControlKind, scale float64) (size image.Point, shadow int) {
	view := Viewport{Scale: scale}
	return view.layOutControl(kind).size, view.pixels(1.5 * shadowDP)
}

// NewControl returns a control with its top left corner at a point of the desktop.
func NewControl(kind ControlKind, corner image.Point, scale float64, look Look, actions ControlActions) *Control {
	l := Viewport{Scale: scale}.layOutControl(kind)
	c := &Control{Board: newBoard(scale, look, image.Rectangle{Max: l.size}.Add(corner))}
	c.OnTap = func(_ image.Rectangle, do func()) {
		if do != nil {
			do()
		}
	}
	c.picture = c.addImage(image.NewRGBA(l.picture.Add(corner)))
	c.status = c.addCaption(labelDP, kind == Timer, l.status.Add(corner))
	if kind == Timer {
		c.addPause(l.first.Add(corner), actions.SwitchPause)
		c.addChip(Choice{Glyph: assets.GlyphStop, Label: lang.L("Stop"), Do: actions.Done}, l.second.Add(corner))
		c.ShowTime(0, false)
		return c
	}
	c.note = c.addCaption(controlNoteDP, false, l.note.Add(corner))
	c.note.colour = mix(look.Ink, look.Surface, 0.25)
	c.addChip(Choice{Glyph: assets.GlyphClose, Label: lang.L("Cancel"), Do: actions.Cancel}, l.first.Add(corner))
	c.addChip(Choice{Glyph: assets.GlyphCheck, Label: lang.L("Done"), Do: actions.Done}, l.second.Add(corner))
	c.ShowScroll(ScrollState{Automatic: true})
	return c
}

func (c *Control) addCaption(size float32, bold bool, row image.Rectangle) *caption {
	c.addText("0", size, bold, row) // an empty text would have no height
	return c.lines[len(c.lines)-1]
}

func (c *Control) addChip(choice Choice, place image.Rectangle) *cell {
	c.addChoice(choice, roundRect{place, chipRadiusDP * c.view.Scale}, true)
	return c.cells[len(c.cells)-1]
}

// addPause draws the chip in both its forms, and keeps one cell for them.
func (c *Control) addPause(place image.Rectangle, do func()) {
	c.going = *c.addChip(Choice{Glyph: assets.GlyphRecord}, place)
	c.cells = c.cells[:len(c.cells)-1]
	c.pause = c.addChip(Choice{Glyph: assets.GlyphPause, Label: lang.L("Pause"), Do: do}, place)
	c.pausing = *c.pause
	c.pauseLabel = c.lines[len(c.lines)-1]
}

// PictureSize returns the room for ScrollState.Picture.
func (c *Control) PictureSize() image.Point { return c.picture.bounds.Size() }

// ShowTime sets what a Timer shows at the next Draw.
func (c *Control) ShowTime(elapsed time.Duration, paused bool) {
	form, label, colour := c.pausing, lang.L("Pause"), recordingRed()
	if paused {
		form, label, colour = c.going, lang.L("Resume"), mix(c.look.Ink, c.look.Surface, 0.5)
	}
	c.pause.normal = form.normal
	c.pause.hovered = form.hovered
	c.pauseLabel.set(label)
	c.status.set(FormatLength(elapsed))

	dot := image.NewRGBA(c.picture.bounds)
	side := c.view.pixels(controlDotDP)
	fillRounded(dot, circle(centred(image.Pt(side, side), dot.Rect)), colour)
	c.picture.show(dot)
}

// ShowScroll sets what the control of a scrolling screenshot shows at the next Draw.
func (c *Control) ShowScroll(state ScrollState) {
	automatic, status, lost := scrollTexts()
	switch {
	case state.Lost:
		status = lost
	case state.Automatic:
		status = automatic
	}
	c.status.set(status)
	c.note.set(scrollNote(state.Size, state.Inexact))

	well := image.NewRGBA(c.picture.bounds)
	fillRounded(well, roundRect{well.Rect, 6 * c.view.Scale}, mix(c.look.Surface, c.look.Ink, 0.12))
	if state.Picture != nil {
		draw.Draw(well, centred(state.Picture.Rect.Size(), well.Rect), state.Picture, state.Picture.Rect.Min, draw.Src)
	}
	c.picture.show(well)
}

// FormatLength writes a length of time as M:SS, or H:MM:SS from an hour on.
func FormatLength(length time.Duration) string {
	seconds := int(length.Seconds())
	if length >= time.Hour {
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	return fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
}

func centred(size image.Point, in image.Rectangle) image.Rectangle {
	return image.Rectangle{Max: size}.Add(in.Min).Add(in.Size().Sub(size).Div(2))
}

func (c *cell) show(picture *image.RGBA) {
	c.normal = picture
	c.hovered = picture
}

func (c *caption) set(text string) {
	if text != c.Text.Text {
		c.Text.Text = text
		c.Resize(c.MinSize())
		c.Refresh()
	}
}
