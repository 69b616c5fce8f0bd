package widgets

import (
	"snapfall/assets"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Shelf is a grid of pictures, under a search field that also steers it and over a bar of buttons.
type Shelf[T comparable] struct {
	*Grid[T]
	Content fyne.CanvasObject
	Search  *widget.Entry

	frame   *Frame
	nothing *fyne.Container
	excuse  string
}

// ShelfSize is a size for a window that holds three tiles by two and a half.
func ShelfSize() fyne.Size { return fyne.NewSize(3*tileWidth+4*tileGap+8, 650) }

// NewShelf returns an empty shelf. The extras lie beside the search field.
func NewShelf[T comparable](frame *Frame, prompt string, actions GridActions[T], bar fyne.CanvasObject, extras ...fyne.CanvasObject) *Shelf[T] {
	s := &Shelf[T]{Grid: newGrid(actions), Search: widget.NewEntry(), frame: frame, nothing: container.NewCenter()}
	s.Search.PlaceHolder, s.Search.ActionItem = prompt, Inset(8, 0, Symbol(assets.GlyphSearch, glyphDP, theme.ColorNamePlaceHolder))
	top := container.NewBorder(nil, nil, nil, Across(2, extras...), s.Search)
	s.Content = container.NewBorder(
		Inset(tileGap+4, tileGap-2, top), Down(0, Divider(), Inset(tileGap+4, tileGap-2, bar)), nil, nil,
		container.New(viewLayout[T]{s.Grid}, s.scroll), s.nothing)
	return s
}

// Show replaces the items. If there are none, the excuse shows in their place.
func (s *Shelf[T]) Show(items []T, excuse string) {
	if s.SetItems(items); len(items) > 0 {
		excuse = ""
	}
	if excuse != s.excuse {
		s.excuse = excuse
		if s.nothing.RemoveAll(); excuse != "" {
			s.nothing.Add(Down(12, Symbol(assets.GlyphPicture, 48, theme.ColorNameDisabled), Paragraph(excuse, labelDP, 2*tileWidth, theme.ColorNamePlaceHolder)))
		}
		s.nothing.Refresh()
	}
}

// Editing reports whether keys such as Delete and Ctrl+C have something to do in the search field.
func (s *Shelf[T]) Editing() bool {
	return s.frame.Focused() == s.Search && (s.Search.CursorColumn < len([]rune(s.Search.Text)) || s.Search.SelectedText() != "")
}

// Key reports whether it has used a key. Left and Right edit the search while there is some to edit.
func (s *Shelf[T]) Key(key Key) bool {
	if _, onButton := s.frame.Focused().(*Button); onButton && (key.Name == fyne.KeyReturn || key.Name == fyne.KeySpace) || key.Name == fyne.KeyTab {
		return false
	}
	steps := map[fyne.KeyName]int{fyne.KeyUp: -s.columns, fyne.KeyDown: s.columns, fyne.KeyPageUp: -2 * s.columns, fyne.KeyPageDown: 2 * s.columns}
	if !s.Editing() {
		steps[fyne.KeyRight] = 1
	}
	if s.Search.Text == "" || !s.Editing() && s.selected > 0 {
		steps[fyne.KeyLeft] = -1
	}
	if s.Search.Text == "" {
		steps[fyne.KeyHome], steps[fyne.KeyEnd] = -len(s.items), len(s.items)
	}
	switch step, moves := steps[key.Name]; {
	case moves && key.Mods == 0:
		s.Choose(s.selected + step)
	case key.Is(0, fyne.KeyReturn) && !key.Repeated:
		s.actions.Activate()
	case key.Name == fyne.KeyEscape && s.Search.Text != "":
		s.Search.SetText("")
	default:
		s.frame.Focus(s.Search) // so that typing always searches
		return key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyF)
	}
	return true
}

// Invitation explains something that is turned off, over a button that turns it on.
func Invitation(heading, explanation string, turnOn *Button) fyne.CanvasObject {
	const width = 500
	icon := canvas.NewImageFromImage(assets.Icon(256))
	icon.SetMinSize(fyne.NewSquareSize(72))
	text := Down(2)
	for _, line := range wrap(explanation, labelDP, width, 12) {
		text.Add(container.NewCenter(Line(line, labelDP, theme.ColorNamePlaceHolder, false)))
	}
	return container.NewCenter(Down(18,
		container.NewCenter(icon), container.NewCenter(Line(heading, 18, theme.ColorNameForeground, true)), text, container.NewCenter(turnOn)))
}
