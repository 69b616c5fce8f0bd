package prefs

import (
	"slices"

	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
)

// View is the settings window: a sidebar with a tab for each page, and the selected page.
type View struct {
	root  *widgets.WindowRoot
	store Store

	tabs    []*widgets.Button
	pages   []fyne.CanvasObject
	current int
	column  *fyne.Container
	scroll  *container.Scroll

	rows     []*row
	commands *commands
	banner   *banner
	// keyCommands is nil if no page has them.
	keyCommands *keyCommands
}

// New builds the window in root. Show fills in the values.
func New(root *widgets.WindowRoot, pages []Page, store Store) *View {
	v := &View{root: root, store: store}
	v.commands = newCommands(v)
	v.banner = newBanner(v)
	v.column = widgets.VBox(14, v.banner.box)
	tabs := widgets.VBox(2)
	for i, page := range pages {
		tab := widgets.NewButton(widgets.Row, page.Glyph, page.Title, func() { v.ShowPage(i) })
		v.tabs = append(v.tabs, tab)
		v.pages = append(v.pages, v.build(page))
		tabs.Add(tab)
		v.column.Add(v.pages[i])
	}
	v.scroll = container.NewVScroll(widgets.Inset(0, 18, container.New(pageLayout{}, v.column)))
	// If less than this would be left for the page, the sidebar shows only glyphs.
	const minPageWidth = 500
	tabWidth := spacer(164, 0)
	dropLabels := func(dropped bool) {
		tabWidth.Hidden = dropped
		for _, tab := range v.tabs {
			tab.SetCompact(dropped)
		}
	}
	sidebar := widgets.HBox(0, widgets.Inset(10, 14, container.NewStack(tabWidth, tabs)), widgets.Divider())
	// The order of the objects is the Tab order.
	content := flex.Row(theme.Padding(), 1, sidebar, withMinWidth(minPageWidth, v.scroll))
	root.SetContent(flex.Window(flex.Adaptive(content, dropLabels)))
	root.OnKey = v.key
	v.ShowPage(0)
	return v
}

func (v *View) build(page Page) fyne.CanvasObject {
	parts := widgets.VBox(14, widgets.Inset(2, 0, widgets.TextLine(page.Title, 20, theme.ColorNameForeground, true)))
	var lines []fyne.CanvasObject
	for _, spec := range page.Rows {
		r := newRow(v, spec)
		v.rows = append(v.rows, r)
		lines = append(lines, r.box)
	}
	if len(lines) > 0 {
		parts.Add(card(lines...))
	}
	if page.HasCommands {
		parts.Add(v.commands.box)
	}
	if store, ok := v.store.(KeyStore); ok && page.Keys != nil {
		v.keyCommands = newKeyCommands(v, store, *page.Keys)
		parts.Add(v.keyCommands.box)
	}
	if page.Footnote != "" {
		footnote := widgets.Paragraph(page.Footnote, hintDP, pageWidthDP-4, theme.ColorNamePlaceHolder)
		parts.Add(widgets.Inset(2, 0, footnote))
	}
	return parts
}

// Show brings the window up to date, except for a field that is being edited.
func (v *View) Show(state State) {
	hasFewerProblems := len(state.Problems) < len(v.banner.problems)
	for _, r := range v.rows {
		if hasFewerProblems {
			r.failure = note{}
		}
		r.show(state.Values[r.Key], state.Conflicts[r.Key])
	}
	v.commands.show(state.Commands)
	if v.keyCommands != nil {
		v.keyCommands.show(state.KeyCommands)
	}
	v.banner.show(state.Problems, state.Broken)
}

// Finish stores what has been typed and ends a recording, as before the window closes.
func (v *View) Finish() {
	for _, r := range v.rows {
		r.control.finish()
	}
}

// ShowPage shows the page at an index, which wraps around at both ends.
func (v *View) ShowPage(to int) {
	v.Finish()
	v.current = (to + len(v.pages)) % len(v.pages)
	for i, page := range v.pages {
		v.tabs[i].Chosen = i == v.current
		if i == v.current {
			page.Show()
		} else {
			page.Hide()
		}
		v.tabs[i].Refresh()
	}
	if v.isTabFocused() {
		v.root.Focus(v.tabs[v.current])
	} else {
		v.root.Focus(nil)
	}
	v.relayout()
	v.scroll.ScrollToTop()
}

// relayout must be called when a part of the page has changed its height.
func (v *View) relayout() {
	// The text of a part that is new, or was hidden, is wrapped before the page's height is taken.
	v.scroll.Content.Refresh()
	v.scroll.Content.Resize(v.scroll.Content.MinSize().Max(v.scroll.Size()))
	v.scroll.Refresh()
}

func (v *View) isTabFocused() bool {
	button, _ := v.root.Focused().(*widgets.Button)
	return slices.Contains(v.tabs, button)
}

func (v *View) key(key widgets.Key) bool {
	const (
		ctrl  = fyne.KeyModifierControl
		shift = fyne.KeyModifierShift
	)
	inSidebar := v.isTabFocused() || v.root.Focused() == nil
	switchPage := func(by int) {
		v.ShowPage(v.current + by)
		v.root.Focus(v.tabs[v.current])
	}
	switch {
	case key.Is(ctrl, fyne.KeyTab), key.Is(ctrl, fyne.KeyPageDown), key.Is(0, fyne.KeyDown) && inSidebar:
		switchPage(1)
	case key.Is(ctrl|shift, fyne.KeyTab), key.Is(ctrl, fyne.KeyPageUp), key.Is(0, fyne.KeyUp) && inSidebar:
		switchPage(-1)
	case key.Is(0, fyne.KeyTab):
		v.moveFocus(inSidebar, len(v.tabs)-1, v.canvas().FocusNext)
	case key.Is(shift, fyne.KeyTab):
		v.moveFocus(inSidebar, 0, v.canvas().FocusPrevious)
	default:
		// A held key must not press a control again and again.
		_, onPressable := v.root.Focused().(*pressable)
		presses := key.Name == fyne.KeyReturn || key.Name == fyne.KeySpace && onPressable
		return key.Repeated && presses
	}
	return true
}

func (v *View) canvas() fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(v.root) }

// moveFocus handles Tab and Shift+Tab. The sidebar counts as one stop, so the focus leaves it from the tab at end.
func (v *View) moveFocus(inSidebar bool, end int, move func()) {
	if inSidebar {
		v.root.Focus(v.tabs[end])
	}
	move()
	if v.isTabFocused() {
		v.root.Focus(v.tabs[v.current])
		return
	}
	if field, ok := v.root.Focused().(*entry); ok {
		field.TypedShortcut(&fyne.ShortcutSelectAll{})
	}
	v.scrollToFocus()
}

// scrollToFocus scrolls the focused widget into view.
func (v *View) scrollToFocus() {
	part, ok := v.root.Focused().(fyne.CanvasObject)
	if !ok {
		return
	}
	// There is room for the title above the first row, and for a note under any.
	const (
		above = 90
		below = 60
	)
	driver := fyne.CurrentApp().Driver()
	top := driver.AbsolutePositionForObject(part).Y - driver.AbsolutePositionForObject(v.scroll.Content).Y
	offset := min(max(v.scroll.Offset.Y, top+part.Size().Height+below-v.scroll.Size().Height), top-above)
	v.scroll.ScrollToOffset(fyne.NewPos(0, max(0, offset)))
}
