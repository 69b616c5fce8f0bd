package widgets

import (
	"image/color"
	"time"

	"snapfall/assets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Shelf is a grid of pictures, under a search field that also steers it and over a bar of buttons.
type Shelf[T comparable] struct {
	*Grid[T]
	Content fyne.CanvasObject
	Search  *widget.Entry

	root       *WindowRoot
	emptyState *fyne.Container
	emptyText  string
	// lastTextDelete is when Delete last went to the search field.
	lastTextDelete time.Time
}

// ShelfSize is a size for a window that holds three tiles by two and a half.
func ShelfSize() fyne.Size { return fyne.NewSize(3*tileWidth+4*tileGap+8, 650) }

// NewShelf returns an empty shelf. The extras lie beside the search field.
func NewShelf[T comparable](
	root *WindowRoot, placeholder string, actions GridActions[T], bar fyne.CanvasObject, extras ...fyne.CanvasObject,
) *Shelf[T] {
	return newShelf(root, placeholder, actions, bar, HBox(2, extras...))
}

// newShelf takes the steps where the extras leave the search field too little room for its prompt.
func newShelf[T comparable](
	root *WindowRoot, placeholder string, actions GridActions[T], bar, extras fyne.CanvasObject, steps ...flex.Step,
) *Shelf[T] {
	const (
		marginX            = tileGap + 4
		marginY            = tileGap - 2
		placeholderPadding = 56
	)
	s := &Shelf[T]{Grid: newGrid(actions), Search: widget.NewEntry(), root: root, emptyState: flex.Center()}
	s.Search.PlaceHolder = placeholder
	s.Search.ActionItem = Inset(8, 0, Symbol(assets.GlyphSearch, glyphDP, theme.ColorNamePlaceHolder))
	placeholderRoom := canvas.NewRectangle(color.Transparent)
	placeholderRoom.SetMinSize(fyne.NewSize(fyne.MeasureText(placeholder, labelDP, fyne.TextStyle{}).Width+placeholderPadding, 0))
	shortenPlaceholder := func(short bool) {
		s.Search.PlaceHolder = placeholder
		if short {
			s.Search.PlaceHolder = lang.L("Search")
		}
	}
	search := container.NewBorder(nil, nil, nil, extras, placeholderRoom, s.Search)
	top := flex.Adaptive(search, append(steps, shortenPlaceholder)...)
	s.Content = flex.Window(container.NewBorder(
		Inset(marginX, marginY, top), VBox(0, Divider(), Inset(marginX, marginY, bar)), nil, nil,
		container.New(viewLayout[T]{s.Grid}, s.scroll), Inset(2*marginX, 0, s.emptyState)))
	return s
}

// Show replaces the items. If there are none, the excuse shows in their place.
func (s *Shelf[T]) Show(items []T, emptyText string) {
	s.SetItems(items)
	if len(items) > 0 {
		emptyText = ""
	}
	if emptyText != s.emptyText {
		s.emptyText = emptyText
		s.emptyState.RemoveAll()
		if emptyText != "" {
			symbol := Symbol(assets.GlyphPicture, 48, theme.ColorNameDisabled)
			s.emptyState.Add(flex.Scroll(VBox(12, symbol, centredText(emptyText, 2*tileWidth))))
		}
		s.emptyState.Refresh()
	}
}

// Editing reports whether keys such as Delete and Ctrl+C have something to do in the search field.
func (s *Shelf[T]) Editing() bool {
	return s.root.Focused() == s.Search && (s.Search.CursorColumn < len([]rune(s.Search.Text)) || s.Search.SelectedText() != "")
}

// deletesItem reports whether a key is a Delete that is not meant for the search field.
// One that follows right after the press that took the field's last letter is a press too many. Repeats delete no item.
func (s *Shelf[T]) deletesItem(key Key) bool {
	const pause = 1500 * time.Millisecond
	if !key.Is(0, fyne.KeyDelete) || key.Repeated {
		s.lastTextDelete = time.Time{}
		return false
	}
	if s.Editing() || time.Since(s.lastTextDelete) < pause {
		s.lastTextDelete = time.Now()
		return false
	}
	return true
}

// Key reports whether it has used a key. Left and Right edit the search while there is some to edit.
func (s *Shelf[T]) Key(key Key) bool {
	if _, onButton := s.root.Focused().(*Button); onButton && (key.Name == fyne.KeyReturn || key.Name == fyne.KeySpace) || key.Name == fyne.KeyTab {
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
		steps[fyne.KeyHome] = -len(s.items)
		steps[fyne.KeyEnd] = len(s.items)
	}
	switch step, moves := steps[key.Name]; {
	case moves && key.Mods == 0:
		s.Choose(s.selected + step)
	case key.Is(0, fyne.KeyReturn) && !key.Repeated:
		s.actions.Activate()
	case key.Name == fyne.KeyEscape && s.Search.Text != "":
		s.Search.SetText("")
	default:
		s.root.Focus(s.Search) // so that typing always searches
		return key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyF)
	}
	return true
}

// Invitation explains something that is turned off, over a button that turns it on.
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
