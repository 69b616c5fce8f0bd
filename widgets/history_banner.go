package widgets

import (
	"image/color"

	"snapfall/assets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// Banner is a line between History's thumbnails and its buttons. One without a text does not show.
type Banner struct {
	Text string
	// Done of Total fill a progress bar, if Total is not zero.
	Done, Total int
	// Action gets a button if it has a label, and Dismiss gets a cross if it is not nil.
	Action  Choice
	Dismiss func()
}

func (b Banner) looksLike(other Banner) bool {
	return b.Text == other.Text && b.Done == other.Done && b.Total == other.Total &&
		b.Action.Label == other.Action.Label && (b.Dismiss == nil) == (other.Dismiss == nil)
}

// ShowBanner replaces the banner, unless it would look the same.
func (h *History) ShowBanner(banner Banner) {
	if banner.looksLike(h.shownBanner) {
		return
	}
	h.shownBanner = banner
	h.banner.Objects = nil
	h.banner.Hidden = banner.Text == ""
	if !h.banner.Hidden {
		h.banner.Objects = []fyne.CanvasObject{Divider(), Inset(tileGap+4, 4, banner.row())}
	}
	h.Content.Refresh()
}

func (b Banner) row() fyne.CanvasObject {
	const (
		textSize = 13
		// The line ends in an ellipsis where the window does.
		maxWidth = 2000
	)
	height := canvas.NewRectangle(color.Transparent)
	height.SetMinSize(fyne.NewSize(0, buttonHeightDP))
	text := ShortLine(b.Text, textSize, maxWidth, theme.ColorNameForeground)
	controls := HBox(2)
	if b.Total > 0 {
		controls.Add(progressBar(float32(b.Done) / float32(b.Total)))
	}
	if b.Action.Label != "" {
		controls.Add(NewButton(Outlined, b.Action.Glyph, b.Action.Label, b.Action.Do))
	}
	if b.Dismiss != nil {
		controls.Add(NewButton(Flat, assets.GlyphClose, "", b.Dismiss).Hinted(lang.L("Not now")))
	}
	symbol := Symbol(assets.GlyphText, glyphDP, theme.ColorNamePrimary)
	return flex.Row(10, 1, symbol, flex.Beside(10, 0, text, container.NewStack(height, controls)))
}

func progressBar(part float32) fyne.CanvasObject {
	size := fyne.NewSize(80, 6)
	track := Fill(ColorNameDivider, size.Height/2)
	track.Resize(size)
	done := Fill(theme.ColorNamePrimary, size.Height/2)
	done.Resize(fyne.NewSize(max(size.Height, ceil(size.Width*part)), size.Height))
	return container.NewCenter(container.NewGridWrap(size, container.NewWithoutLayout(track, done)))
}
