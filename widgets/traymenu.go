package widgets

import (
	"image"
	"image/draw"

	"fyne.io/fyne/v2"
)

const (
	trayMenuMarginDP    = 6
	trayMenuIndentDP    = 12
	trayMenuRowDP       = 30
	trayMenuSeparatorDP = 9
	trayMenuMinWidthDP  = 180
	trayMenuRadiusDP    = 6
)

// TrayMenu is the tray icon's menu, for a tray that cannot show it. It takes no input itself.
type TrayMenu struct {
	*Board
	// Rows holds where each label lies on the desktop. A separator's rectangle is empty.
	Rows []image.Rectangle
	// highlights holds a cell for each of Rows, or nil.
	highlights []*cell
}

// TrayMenuSpec describes a TrayMenu.
type TrayMenuSpec struct {
	// Labels has an empty string for each separator.
	Labels []string
	// Room is the largest size that the menu may have. Labels are shortened and rows made lower to fit.
	Room image.Point
	// Place returns where a menu of the given size lies.
	Place func(size image.Point) image.Rectangle
}

// NewTrayMenu lays out a menu.
func NewTrayMenu(spec TrayMenuSpec, scale float64, look Look) *TrayMenu {
	view := Viewport{Scale: scale}
	size, rowHeight := measureTrayMenu(spec, view)
	m := &TrayMenu{
		Board:      newBoard(scale, look, spec.Place(size)),
		Rows:       make([]image.Rectangle, len(spec.Labels)),
		highlights: make([]*cell, len(spec.Labels)),
	}
	m.OnTap = func(image.Rectangle, func()) {}
	row := m.Bounds().Inset(view.pixels(trayMenuMarginDP))
	for i, label := range spec.Labels {
		if label == "" {
			row.Max.Y = row.Min.Y + view.pixels(trayMenuSeparatorDP)
			m.drawSeparator(row)
		} else {
			row.Max.Y = row.Min.Y + rowHeight
			m.Rows[i] = row
			m.highlights[i] = m.addRow(label, row)
		}
		row.Min.Y = row.Max.Y
	}
	return m
}

func measureTrayMenu(spec TrayMenuSpec, view Viewport) (size image.Point, rowHeight int) {
	margin := view.pixels(trayMenuMarginDP)
	size = image.Pt(view.pixels(trayMenuMinWidthDP), 2*margin)
	rows := 0
	for _, label := range spec.Labels {
		if label == "" {
			size.Y += view.pixels(trayMenuSeparatorDP)
			continue
		}
		rows++
		size.X = max(size.X, view.textWidth(label, labelDP, false)+2*margin+2*view.pixels(trayMenuIndentDP))
	}
	rowHeight = min(view.pixels(trayMenuRowDP), (spec.Room.Y-size.Y)/max(1, rows))
	rowHeight = max(rowHeight, view.pixels(labelDP))
	return image.Pt(min(size.X, spec.Room.X), size.Y+rows*rowHeight), rowHeight
}

func (m *TrayMenu) drawSeparator(row image.Rectangle) {
	indent := m.view.pixels(trayMenuIndentDP)
	thickness := m.view.pixels(1)
	top := row.Min.Y + (row.Dy()-thickness)/2
	line := image.Rect(row.Min.X+indent, top, row.Max.X-indent, top+thickness)
	draw.Draw(m.panel, line, image.NewUniform(mix(m.look.Surface, m.look.Ink, 0.16)), image.Point{}, draw.Src)
}

func (m *TrayMenu) addRow(label string, row image.Rectangle) *cell {
	c := m.addImage(image.NewRGBA(row))
	c.hovered = image.NewRGBA(row)
	fillRounded(c.hovered, roundRect{row, trayMenuRadiusDP * m.view.Scale}, mix(m.look.Surface, m.look.Accent, 0.18))

	row.Min.X += m.view.pixels(trayMenuIndentDP)
	width := float32(float64(row.Dx()) / m.view.Scale)
	m.addText(Shorten(label, labelDP, width, fyne.TextStyle{}), labelDP, false, row)
	return c
}

// Highlight marks the row at index for the next Draw. A negative index marks none.
func (m *TrayMenu) Highlight(index int) {
	m.hovered = nil
	if index >= 0 {
		m.hovered = m.highlights[index]
	}
}
