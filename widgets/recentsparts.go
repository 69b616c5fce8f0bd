package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"snapfall/assets"
)

const gridGap = 12

// cardGrid lays cards out in as many columns as fit, centred.
type cardGrid struct{ columns int }

func (g *cardGrid) Layout(cards []fyne.CanvasObject, size fyne.Size) {
	g.columns = max(1, int((size.Width-gridGap)/(recentWidth+gridGap)))
	left := float32(int(size.Width-float32(g.columns*(recentWidth+gridGap)-gridGap)) / 2)
	for i, card := range cards {
		card.Move(fyne.NewPos(left+float32(i%g.columns*(recentWidth+gridGap)), gridGap/2+float32(i/g.columns*(recentHeight+gridGap))))
		card.Resize(card.MinSize())
	}
}

func (g *cardGrid) MinSize(cards []fyne.CanvasObject) fyne.Size {
	columns := max(1, g.columns)
	return fyne.NewSize(recentWidth+2*gridGap, float32((len(cards)+columns-1)/columns*(recentHeight+gridGap)))
}

// searchField offers each key to the grid first, so that the keyboard never has to leave it.
type searchField struct {
	widget.Entry
	steer             func(key fyne.KeyName, atEnd bool) bool
	remove, ctrlEnter func()
}

func newSearchField(steer func(fyne.KeyName, bool) bool, remove, ctrlEnter func()) *searchField {
	f := &searchField{steer: steer, remove: remove, ctrlEnter: ctrlEnter}
	f.PlaceHolder = "Search by title or program"
	f.ExtendBaseWidget(f)
	return f
}

func (f *searchField) atEnd() bool {
	return f.CursorColumn >= len([]rune(f.Text)) && f.SelectedText() == ""
}

// KeyDown does not repeat, so Delete held to erase the search removes no snapshot.
func (f *searchField) KeyDown(e *fyne.KeyEvent) {
	if e.Name == fyne.KeyDelete && f.atEnd() {
		f.remove()
	}
	f.Entry.KeyDown(e)
}

func (f *searchField) TypedKey(e *fyne.KeyEvent) {
	if !f.steer(e.Name, f.atEnd()) {
		f.Entry.TypedKey(e)
	}
}

func (f *searchField) TypedShortcut(s fyne.Shortcut) {
	if keys, ok := s.(*desktop.CustomShortcut); ok && keys.Modifier == fyne.KeyModifierControl && (keys.KeyName == fyne.KeyReturn || keys.KeyName == fyne.KeyEnter) {
		f.ctrlEnter()
		return
	}
	f.Entry.TypedShortcut(s)
}

// newInvitation explains snapshots to someone who has not turned them on.
func newInvitation(explanation string, turnOn *widget.Button) *fyne.Container {
	icon := canvas.NewImageFromImage(assets.Icon(256))
	icon.SetMinSize(fyne.NewSquareSize(72))
	heading := widget.NewLabelWithStyle("See what a window showed when you left it", fyne.TextAlignCenter, fyne.TextStyle{Bold: true})
	heading.SizeName = theme.SizeNameSubHeadingText
	text := widget.NewLabelWithStyle(explanation, fyne.TextAlignCenter, fyne.TextStyle{})
	text.Wrapping = fyne.TextWrapWord
	return container.NewCenter(container.NewVBox(
		container.NewCenter(icon), heading, container.NewGridWrap(fyne.NewSize(520, 130), text), container.NewCenter(turnOn)))
}
