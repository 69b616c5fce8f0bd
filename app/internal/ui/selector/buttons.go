package selector

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"

	"snapfall/assets"
	"snapfall/widgets"
)

// button is what a bar shows, and what a click on it does.
type button struct {
	widgets.SelectorButton
	do func()
	// key presses a button of the bar at the top.
	key fyne.KeyName
}

func newButton(glyph assets.Glyph, hint string, do func()) button {
	return button{SelectorButton: widgets.SelectorButton{Glyph: glyph, Hint: hint}, do: do}
}

func withKey(label string, key fyne.KeyName) string { return label + " (" + string(key) + ")" }

// grouped joins groups of buttons, with a line between them.
func grouped(groups ...[]button) []button {
	for _, group := range groups {
		if len(group) > 0 {
			group[0].StartsGroup = true
		}
	}
	return slices.Concat(groups...)
}

func looksOf(buttons []button) (looks []widgets.SelectorButton) {
	for _, b := range buttons {
		looks = append(looks, b.SelectorButton)
	}
	return looks
}

// run presses a button. That closes the field for the size, unless it opens it again.
func (w *workbench) run(b button) {
	w.size = sizeField{}
	b.do()
}

// drawnButtons are the buttons as the user sees them, which is what a click is meant for.
type drawnButtons struct{ modes, tools []placedButton }

type placedButton struct {
	button
	place image.Rectangle
}

// placed pairs buttons with their places, of which a hidden bar has none.
func placed(buttons []button, places []image.Rectangle) (pairs []placedButton) {
	for i, place := range places {
		pairs = append(pairs, placedButton{buttons[i], place})
	}
	return pairs
}

// buttonAt returns the bar at a point, and the button there. Between buttons that is the zero value.
func (w *workbench) buttonAt(at image.Point) (target, placedButton) {
	drawn := w.screen.buttons.Load()
	if drawn == nil {
		return nothing, placedButton{}
	}
	if found, ok := w.findButton(drawn.tools, at); ok && w.isKept() {
		return theToolBar, found
	}
	if found, ok := w.findButton(drawn.modes, at); ok && !w.hasWork() {
		return theModeBar, found
	}
	return nothing, placedButton{}
}

func (w *workbench) findButton(bar []placedButton, at image.Point) (found placedButton, isOnBar bool) {
	const paddingDP = 5
	var bounds image.Rectangle
	for _, b := range bar {
		if at.In(b.place) {
			return b, true
		}
		bounds = bounds.Union(b.place.Inset(-w.pixels(paddingDP)))
	}
	return placedButton{}, at.In(bounds)
}
