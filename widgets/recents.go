package widgets

import (
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// RecentsActions are what the Recents window can ask for.
type RecentsActions struct {
	Switch, Save  func(Recent)
	Remove        func(ids ...RecentID)
	TurnOn, Close func()
	// Focus gives a part of the window the keyboard.
	Focus func(fyne.Focusable)
}

// Recents is a grid of window snapshots, with a search field that also steers it.
type Recents struct {
	widget.BaseWidget
	actions RecentsActions

	on           bool
	cards, shown []*recentCard
	selected     int
	// confirming is set after a first press of "Clear all".
	confirming bool

	search                                   *searchField
	grid                                     *fyne.Container
	scroll                                   *container.Scroll
	nothing                                  *widget.Label
	turnOn, switchTo, save, remove, clearAll *widget.Button
	back                                     *canvas.Rectangle
	main, invitation                         *fyne.Container
}

// RecentsSize is a size for the window that holds three cards by two and a half.
func RecentsSize() fyne.Size { return fyne.NewSize(3*recentWidth+4*gridGap+8, 650) }

// NewRecents returns an empty window's content. The explanation shows while snapshots are off.
func NewRecents(explanation string, actions RecentsActions) *Recents {
	r := &Recents{actions: actions, back: &canvas.Rectangle{}, nothing: widget.NewLabel("")}
	r.search = newSearchField(r.steer, r.removeSelected, func() { r.withSelected(actions.Save) })
	r.search.OnChanged = func(string) { r.selected = 0; r.filter() }
	r.grid = container.New(&cardGrid{})
	r.scroll = container.NewVScroll(r.grid)

	button := func(label string, importance widget.Importance, tapped func()) *widget.Button {
		b := widget.NewButton("  "+label+"  ", func() { tapped(); actions.Focus(r.FirstFocus()) })
		b.Importance = importance
		return b
	}
	r.switchTo = button("Switch to window", widget.HighImportance, r.activate)
	r.save = button("Save as screenshot", widget.MediumImportance, func() { r.withSelected(actions.Save) })
	r.remove = button("Remove", widget.MediumImportance, r.removeSelected)
	r.turnOn = button("Turn on snapshots", widget.HighImportance, actions.TurnOn)
	r.clearAll = widget.NewButton("", r.clear)

	margin := func(top, bottom float32, content fyne.CanvasObject) *fyne.Container {
		return container.New(layout.NewCustomPaddedLayout(top, bottom, gridGap+4, gridGap+4), content)
	}
	bar := container.New(layout.NewCustomPaddedHBoxLayout(8), r.clearAll, layout.NewSpacer(), r.remove, r.save, r.switchTo)
	r.main = container.NewBorder(margin(gridGap+4, 4, r.search), margin(8, gridGap+2, bar), nil, nil, r.scroll, container.NewCenter(r.nothing))
	r.invitation = newInvitation(explanation, r.turnOn)
	r.ExtendBaseWidget(r)
	r.Reset(true, nil)
	return r
}

// CreateRenderer implements fyne.Widget.
func (r *Recents) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(r.back, r.main, r.invitation))
}

// Refresh follows a change of theme.
func (r *Recents) Refresh() {
	r.back.FillColor = theme.Color(ColorNameWindow)
	r.BaseWidget.Refresh()
}

// FirstFocus returns the part that should have the keyboard.
func (r *Recents) FirstFocus() fyne.Focusable {
	if r.on {
		return r.search
	}
	return r.turnOn
}

// Reset starts afresh, as when the window opens.
func (r *Recents) Reset(on bool, cards []Recent) {
	r.cards, r.shown, r.selected = nil, nil, 0
	r.search.SetText("")
	r.Update(on, cards)
	r.filter()
	r.Refresh()
}

// Update shows the given snapshots. Cards keep their places, since a click may be on its way to one, and new ones come first.
func (r *Recents) Update(on bool, latest []Recent) {
	changed := on != r.on || len(latest) != len(r.cards)
	var added []*recentCard
	for _, recent := range latest {
		if card := r.card(recent.ID); card == nil {
			added = append(added, r.newCard(recent))
		} else if card.Recent != recent {
			card.Recent, changed = recent, true
			card.Refresh()
		}
	}
	if !changed && added == nil {
		return
	}
	r.cards = slices.Concat(added, slices.DeleteFunc(r.cards, func(card *recentCard) bool {
		return !slices.ContainsFunc(latest, func(recent Recent) bool { return recent.ID == card.ID })
	}))
	turned := on != r.on
	r.on, r.main.Hidden, r.invitation.Hidden = on, !on, on
	before := r.current()
	r.filter()
	if i := slices.Index(r.shown, before); i >= 0 {
		r.choose(i)
	}
	if turned {
		r.Refresh()
		r.actions.Focus(r.FirstFocus())
	}
}

func (r *Recents) newCard(recent Recent) *recentCard {
	card := newRecentCard()
	card.Recent, card.activate = recent, r.activate
	card.pressed = func() {
		r.choose(slices.Index(r.shown, card))
		r.actions.Focus(r.search)
	}
	return card
}

func (r *Recents) card(id RecentID) *recentCard {
	if i := slices.IndexFunc(r.cards, func(card *recentCard) bool { return card.ID == id }); i >= 0 {
		return r.cards[i]
	}
	return nil
}

// SetPicture gives a card its thumbnail.
func (r *Recents) SetPicture(id RecentID, thumbnail *image.RGBA) {
	if card := r.card(id); card != nil {
		card.picture.Image = thumbnail
		card.picture.Refresh()
	}
}

func (r *Recents) filter() {
	r.shown, r.grid.Objects = nil, nil
	for _, card := range r.cards {
		if card.matches(r.search.Text) {
			r.shown, r.grid.Objects = append(r.shown, card), append(r.grid.Objects, card)
		}
	}
	switch {
	case len(r.cards) == 0:
		r.nothing.SetText("No snapshots yet. A window gets one when you leave it.")
	case len(r.shown) == 0:
		r.nothing.SetText("No window matches.")
	default:
		r.nothing.SetText("")
	}
	r.grid.Refresh()
	r.scroll.Refresh()
	r.choose(r.selected)
}

func (r *Recents) current() *recentCard {
	if r.selected >= len(r.shown) {
		return nil
	}
	return r.shown[r.selected]
}

// choose selects a card and scrolls to it.
func (r *Recents) choose(index int) {
	r.selected = max(0, min(index, len(r.shown)-1))
	chosen := r.current()
	for _, card := range r.cards {
		if card.selected != (card == chosen) {
			card.selected = card == chosen
			card.Refresh()
		}
	}
	for b, enabled := range map[*widget.Button]bool{r.switchTo: chosen != nil && chosen.Open, r.save: chosen != nil, r.remove: chosen != nil, r.clearAll: len(r.cards) > 0} {
		if b.Disable(); enabled {
			b.Enable()
		}
	}
	r.confirm(false)
	if height := r.scroll.Size().Height; chosen != nil && height > 0 {
		top := chosen.Position().Y - gridGap
		r.scroll.ScrollToOffset(fyne.NewPos(0, max(0, min(max(r.scroll.Offset.Y, top+recentHeight+2*gridGap-height), top))))
	}
}

// TypedKey handles a key that no part of the window has taken.
func (r *Recents) TypedKey(e *fyne.KeyEvent) { r.steer(e.Name, true) }

// steer reports whether it has used a key. Left and Right edit the search while there is some to edit.
func (r *Recents) steer(key fyne.KeyName, atEnd bool) bool {
	columns := r.grid.Layout.(*cardGrid).columns
	steps := map[fyne.KeyName]int{fyne.KeyUp: -columns, fyne.KeyDown: columns, fyne.KeyPageUp: -2 * columns, fyne.KeyPageDown: 2 * columns}
	if atEnd {
		steps[fyne.KeyRight] = 1
	}
	if r.search.Text == "" || atEnd && r.selected > 0 {
		steps[fyne.KeyLeft] = -1
	}
	switch step, moves := steps[key]; {
	case moves:
		r.choose(r.selected + step)
	case key == fyne.KeyReturn || key == fyne.KeyEnter:
		r.activate()
	case key == fyne.KeyEscape && r.search.Text != "":
		r.search.SetText("")
	case key == fyne.KeyEscape:
		r.actions.Close()
	default:
		return false
	}
	return true
}

func (r *Recents) withSelected(do func(Recent)) {
	if card := r.current(); card != nil {
		do(card.Recent)
	}
}

// activate switches to the selected window, or saves its picture if that is all that is left of it.
func (r *Recents) activate() {
	r.withSelected(func(card Recent) {
		if card.Open {
			r.actions.Switch(card)
		} else {
			r.actions.Save(card)
		}
	})
}

func (r *Recents) removeSelected() { r.withSelected(func(card Recent) { r.actions.Remove(card.ID) }) }

func (r *Recents) confirm(asking bool) {
	r.confirming, r.clearAll.Importance = asking, widget.LowImportance
	text := "  Clear all  "
	if asking {
		text, r.clearAll.Importance = "  Delete all snapshots?  ", widget.DangerImportance
	}
	r.clearAll.SetText(text)
}

func (r *Recents) clear() {
	if r.confirm(!r.confirming); r.confirming {
		return
	}
	var ids []RecentID
	for _, card := range r.cards {
		ids = append(ids, card.ID)
	}
	r.actions.Remove(ids...)
	r.actions.Focus(r.search)
}
