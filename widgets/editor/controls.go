package editor

import (
	"snapfall/assets"
	"snapfall/widgets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
)

func iconButton(glyph assets.Glyph, hint string, tapped func()) *widgets.Button {
	return widgets.NewButton(widgets.Flat, glyph, "", tapped).Hinted(hint)
}

func withKey(label string, key fyne.KeyName) string { return label + " (" + string(key) + ")" }

func withShiftKey(label string, key fyne.KeyName) string {
	return withKey(label, fyne.KeyName(lang.L("Shift"))+"+"+key)
}

func separator() fyne.CanvasObject { return widgets.Inset(5, 8, widgets.Divider()) }

// setChosen refreshes the button only if its state changes.
func setChosen(button *widgets.Button, chosen bool) {
	if button.Chosen != chosen {
		button.Chosen = chosen
		button.Refresh()
	}
}

// setVisible shows or hides the object only if its state changes.
func setVisible(object fyne.CanvasObject, visible bool) {
	if visible == object.Visible() {
		return
	}
	if visible {
		object.Show()
	} else {
		object.Hide()
	}
}
