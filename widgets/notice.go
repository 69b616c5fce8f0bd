package widgets

import (
	"image"
	"image/draw"

	"snapfall/assets"

	"fyne.io/fyne/v2"
)

const (
	noticeWidthDP = 400
	noticeIconDP  = 32
	noticeTextDP  = 60
	keyRowDP      = 32
)

// Message is what a notice says.
type Message struct {
	Title, Body string
	// Keys are listed above the body. A notice with keys lies in the middle of the top edge, not in the corner.
	Keys []KeyUse
}

// KeyUse is a key and what it does.
type KeyUse struct{ Key, Use string }

// NewNotice lays out a message in the free area of a display.
func NewNotice(m Message, area image.Rectangle, scale float64, look Look) *Board {
	const (
		maxLines  = 16
		headingDP = 38
	)
	view := Viewport{Scale: scale}
	dp := func(x, y int) image.Point { return image.Pt(view.pixels(float64(x)), view.pixels(float64(y))) }
	lines := wrap(m.Body, labelDP, noticeWidthDP-noticeTextDP-16, maxLines)
	heightDP := headingDP + len(m.Keys)*keyRowDP + min(len(m.Keys), 1)*8 + max(1, len(lines))*menuLineDP + 14
	size := dp(noticeWidthDP, heightDP)
	corner := image.Pt(area.Max.X-view.pixels(16)-size.X, area.Min.Y+view.pixels(16))
	if len(m.Keys) > 0 {
		corner.X = area.Min.X + (area.Dx()-size.X)/2
	}
	b := newBoard(scale, look, image.Rectangle{Min: corner, Max: corner.Add(size)})
	row := func(top, height int) image.Rectangle {
		return image.Rectangle{Min: dp(noticeTextDP, top), Max: dp(noticeWidthDP, top+height)}.Add(corner)
	}

	icon := assets.Icon(view.pixels(noticeIconDP))
	draw.Draw(b.panel, icon.Rect.Add(corner).Add(dp(14, 14)), icon, image.Point{}, draw.Over)
	closeButton := image.Rectangle{Min: dp(noticeWidthDP-36, 4), Max: dp(noticeWidthDP-4, 36)}.Add(corner)
	drawCross(b.panel, closeButton, 4*scale, 1.6*scale, look.Ink)
	title := Shorten(m.Title, labelDP, noticeWidthDP-noticeTextDP-36, fyne.TextStyle{Bold: true})
	b.addText(title, labelDP, true, row(12, menuLineDP))
	top := headingDP
	if len(m.Keys) > 0 {
		b.addKeys(m.Keys, row(top, keyRowDP))
		top += len(m.Keys)*keyRowDP + 8
	}
	for i, line := range lines {
		b.addText(line, labelDP, false, row(top+i*menuLineDP, menuLineDP))
	}
	return b
}

// addKeys adds a row for each key, starting at row: a key cap, and what the key does.
func (b *Board) addKeys(keys []KeyUse, row image.Rectangle) {
	const capTextDP = 12
	pad := b.view.pixels(9)
	edge := b.view.pixels(1)
	maxWidth := 0
	for _, key := range keys {
		maxWidth = max(maxWidth, b.view.textWidth(key.Key, capTextDP, true)+2*pad)
	}
	for _, key := range keys {
		width := b.view.textWidth(key.Key, capTextDP, true) + 2*pad
		keycap := image.Rect(row.Min.X, row.Min.Y+3*edge, row.Min.X+width, row.Max.Y-3*edge)
		picture := image.NewRGBA(keycap)
		fillRounded(picture, roundRect{keycap, 6 * b.view.Scale}, b.look.Outline)
		keycap = keycap.Inset(edge)
		keycap.Max.Y -= edge
		fillRounded(picture, roundRect{keycap, 5 * b.view.Scale}, mix(b.look.Surface, b.look.Accent, 0.14))
		b.addImage(picture)
		b.addText(key.Key, capTextDP, true, keycap.Add(image.Pt(pad-edge, 0)))
		b.addText(key.Use, labelDP, false, row.Add(image.Pt(maxWidth+pad+pad/2, 0)))
		row = row.Add(image.Pt(0, row.Dy()))
	}
}
