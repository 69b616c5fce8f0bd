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

// Shelf is the gallery that History and Recents share: a search field, a grid of thumbnails and a bar of buttons.
type Shelf[T comparable] struct {
	*Grid[T]
	Content fyne.CanvasObject
	Search  *widget.Entry

	root       *WindowRoot
	emptyState *fyne.Container
	emptyText  string
	// placeholder is the search field's, for which placeholderRoom asks the width.
	placeholder     string
	placeholderRoom *canvas.Rectangle
	// banner lies above the bar, and is hidden while it is empty.
	banner *fyne.Container
	// lastTextDelete is when Delete last went to the search field.
	lastTextDelete time.Time
}

// ShelfSize returns a window size that shows three columns and two and a half rows of tiles.
func ShelfSize() fyne.Size { return fyne.NewSize(3*tileWidth+4*tileGap+8, 650) }

// NewShelf returns an empty shelf. The extras lie beside the search field.
func NewShelf[T comparable](
	root *WindowRoot, placeholder string, actions GridActions[T], bar fyne.CanvasObject, extras ...fyne.CanvasObject,
) *Shelf[T] {
	return newShelf(root, placeholder, actions, bar, HBox(2, extras...))
}

// newShelf is NewShelf with steps that make the extras narrower, taken when the search placeholder does not fit.
func newShelf[T comparable](
	root *WindowRoot, placeholder string, actions GridActions[T], bar, extras fyne.CanvasObject, steps ...flex.Step,
) *Shelf[T] {
	const (
		marginX = tileGap + 4
		marginY = tileGap - 2
	)
	s := &Shelf[T]{Grid: newGrid(actions), Search: widget.NewEntry(), root: root, emptyState: flex.Center()}
	s.Search.ActionItem = Inset(8, 0, Symbol(assets.GlyphSearch, glyphDP, theme.ColorNamePlaceHolder))
	s.placeholderRoom = canvas.NewRectangle(color.Transparent)
	s.setPlaceholder(placeholder)
	shortenPlaceholder := func(short bool) {
		s.Search.PlaceHolder = s.placeholder
		if short {
			s.Search.PlaceHolder = lang.L("Search")
		}
	}
	search := container.NewBorder(nil, nil, nil, extras, s.placeholderRoom, s.Search)
	top := flex.Adaptive(search, append(steps, shortenPlaceholder)...)
	header := Inset(marginX, marginY, top)
	s.banner = VBox(0)
	s.banner.Hidden = true
	footer := VBox(0, s.banner, Divider(), Inset(marginX, marginY, bar))
	grid := container.New(viewLayout[T]{s.Grid}, s.scroll)
	s.Content = flex.Window(container.NewBorder(header, footer, nil, nil, grid, Inset(2*marginX, 0, s.emptyState)))
	return s
}

func (s *Shelf[T]) setPlaceholder(text string) {
	const padding = 56
	s.placeholder = text
	s.Search.PlaceHolder = text
	s.placeholderRoom.SetMinSize(fyne.NewSize(fyne.MeasureText(text, labelDP, fyne.TextStyle{}).Width+padding, 0))
}

// Show replaces the items. If there are none, emptyText shows in their place.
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
	hasTextAfterCursor := s.Search.CursorColumn < len([]rune(s.Search.Text))
	return s.root.Focused() == s.Search && (hasTextAfterCursor || s.Search.SelectedText() != "")
}

// deletesItem reports whether a key is a Delete for the selected item, and not for the search field. Someone who erases
// the search text easily holds Delete or presses it once too often, so repeats and presses soon after do not count.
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

// selectionStep returns how many items a key moves the selection by, if it does.
// Left, Right, Home and End are left to the search field while they can move its cursor.
func (s *Shelf[T]) selectionStep(name fyne.KeyName) (step int, moves bool) {
	noSearch := s.Search.Text == ""
	switch name {
	case fyne.KeyUp:
		return -s.columns, true
	case fyne.KeyDown:
		return s.columns, true
	case fyne.KeyPageUp:
		return -2 * s.columns, true
	case fyne.KeyPageDown:
		return 2 * s.columns, true
	case fyne.KeyRight:
		return 1, !s.Editing()
	case fyne.KeyLeft:
		return -1, noSearch || !s.Editing() && s.selected > 0
	case fyne.KeyHome:
		return -len(s.items), noSearch
	case fyne.KeyEnd:
		return len(s.items), noSearch
	default:
		return 0, false
	}
}

// Key handles a key, and reports whether it was used.
func (s *Shelf[T]) Key(key Key) bool {
	_, onButton := s.root.Focused().(*Button)
	pressesButton := onButton && (key.Name == fyne.KeyReturn || key.Name == fyne.KeySpace)
	if pressesButton || key.Name == fyne.KeyTab {
		return false
	}
	step, moves := s.selectionStep(key.Name)
	switch {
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
