package widgets

import (
	"snapfall/assets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// Invitation explains a feature that is turned off, above a button that turns it on.
func Invitation(heading, explanation string, turnOn *Button) fyne.CanvasObject {
	const width = 500
	icon := canvas.NewImageFromImage(assets.Icon(256))
	icon.SetMinSize(fyne.NewSquareSize(72))
	title := canvas.Text{Text: heading, TextSize: 18, TextStyle: fyne.TextStyle{Bold: true}}
	title.Alignment = fyne.TextAlignCenter
	text := VBox(18,
		container.NewCenter(icon),
		newParagraph(title, width, theme.ColorNameForeground),
		centredText(explanation, width))
	return flex.Center(flex.Pinned(flex.Scroll(Inset(24, 12, text)), Inset(24, 12, container.NewCenter(turnOn))))
}

func centredText(text string, width float32) fyne.CanvasObject {
	model := canvas.Text{Text: text, TextSize: labelDP, Alignment: fyne.TextAlignCenter}
	return newParagraph(model, width, theme.ColorNamePlaceHolder)
}
