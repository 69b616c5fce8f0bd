package editor

import (
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
)

const (
	barHeight  = 52
	barMarginX = 10
	barMarginY = 8

	// widthBesideTools is what the top bar's margins and other buttons, without labels, need in one row with the tools.
	widthBesideTools = 237
	// minWidthForOneToolRow is the least width at which the tools' buttons are large enough to hit in one row.
	minWidthForOneToolRow = 504
	// minHeightForStripAndBar is the least height at which the backdrop's strip and the style bar both show.
	minHeightForStripAndBar = 440
)

// windowLayout places the top bar, the surface, the backdrop's panel and the bottom bar, in this order.
type windowLayout struct {
	editor *Editor
	// narrow and wraps say how the bars are arranged. They are valid once arranged is set.
	narrow, wraps, arranged bool
}

func (*windowLayout) MinSize([]fyne.CanvasObject) fyne.Size { return fyne.Size{} }

func (l *windowLayout) Layout(parts []fyne.CanvasObject, size fyne.Size) {
	top := parts[0]
	surface := parts[1]
	panel := parts[2]
	bottom := parts[3]
	narrow := size.Width < l.editor.tools.toolRowWidth+widthBesideTools
	l.arrangeBars(narrow, size.Width < minWidthForOneToolRow)
	topHeight := top.MinSize().Height
	bottomHeight := bottom.MinSize().Height
	middle := fyne.NewSize(size.Width, size.Height-topHeight-bottomHeight)

	backdrop := l.editor.backdrop
	side := backdrop.side.MinSize()
	strip := backdrop.strip.MinSize()
	atSide := !l.narrow && side.Height <= middle.Height
	// In a low window the strip takes the style bar's place, so that something of the picture is left.
	coversBar := panel.Visible() && !atSide && size.Height < minHeightForStripAndBar
	setVisible(bottom, !coversBar)
	if coversBar {
		middle.Height += bottomHeight
	}
	switch {
	case !panel.Visible():
	case atSide:
		middle.Width -= side.Width
		flex.Place(panel, middle.Width, topHeight, side.Width, middle.Height)
		backdrop.setContent(backdrop.side)
	default:
		middle.Height -= strip.Height
		flex.Place(panel, 0, topHeight+middle.Height, size.Width, strip.Height)
		backdrop.setContent(backdrop.strip)
	}
	flex.Place(top, 0, 0, size.Width, topHeight)
	flex.Place(surface, 0, topHeight, middle.Width, middle.Height)
	flex.Place(bottom, 0, size.Height-bottomHeight, size.Width, bottomHeight)
}

// arrangeBars moves the zoom to the top bar in a narrow window, and back.
func (l *windowLayout) arrangeBars(narrow, wraps bool) {
	if l.arranged && narrow == l.narrow && wraps == l.wraps {
		return
	}
	l.narrow = narrow
	l.wraps = wraps
	l.arranged = true
	tools := l.editor.tools
	styles := l.editor.styles
	styles.arrange(!narrow, wraps)
	if narrow {
		tools.arrange(styles.zoomRow, wraps)
	} else {
		tools.arrange(nil, false)
	}
	tools.root.Refresh()
	styles.root.Refresh()
}
