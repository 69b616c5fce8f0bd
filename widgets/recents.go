package widgets

import (
	"slices"
	"strings"
	"time"

	"snapfall/assets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/layout"
)

// RecentID names a window's snapshot.
type RecentID string

// Recent is a window's snapshot, as a tile shows it.
type Recent struct {
	ID         RecentID
	Title, App string
	Taken      time.Time
	// Open is set if the window still exists.
	Open bool
}

// RecentsActions are what the Recents window can ask for.
type RecentsActions struct {
	Switch, Save  func(Recent)
	Remove        func(ids ...RecentID)
	TurnOn, Close func()
	Want          func([]Recent)
}

// Recents is the window of snapshots.
type Recents struct {
	*Shelf[Recent]
	actions RecentsActions
	on      bool
	all     []Recent

	invitation                               fyne.CanvasObject
	turnOn, switchTo, save, remove, clearAll *Button
}

// NewRecents builds the Recents window in root. The explanation shows while snapshots are off.
func NewRecents(root *WindowRoot, explanation string, actions RecentsActions) *Recents {
	r := &Recents{actions: actions, on: true}
	r.switchTo = NewButton(Primary, "", lang.L("Switch to window"), r.activate).Hinted("Enter")
	saveSelected := func() { r.withSelected(actions.Save) }
	r.save = NewButton(Outlined, assets.GlyphSave, lang.L("Save as screenshot"), saveSelected).Hinted("Ctrl+Enter")
	r.remove = NewButton(Outlined, assets.GlyphDelete, lang.L("Remove"), r.removeSelected).Hinted("Del")
	r.remove.ignoresDoubleClick = true
	r.clearAll = NewButton(Flat, "", lang.L("Clear all"), r.confirmClearAll)
	r.turnOn = NewButton(Primary, "", lang.L("Turn on snapshots"), actions.TurnOn)
	bar := flex.Adaptive(HBox(8, r.clearAll, layout.NewSpacer(), r.remove, r.save, r.switchTo),
		r.remove.SetCompact, r.save.SetCompact)
	r.Shelf = NewShelf(root, lang.L("Search by title or program"), GridActions[Recent]{
		Describe: func(recent Recent) (string, string) { return recent.captions(time.Now()) },
		Same:     func(a, b Recent) bool { return a.ID == b.ID },
		Want:     actions.Want,
		Select:   r.updateButtons,
		Activate: r.activate,
	}, bar)
	r.Search.OnChanged = func(string) {
		r.filter()
		r.Choose(0)
	}
	r.invitation = Invitation(lang.L("See what a window showed when you left it"), explanation, r.turnOn)
	r.invitation.Hide()
	root.SetContent(flex.Window(container.NewStack(r.Content, r.invitation)))
	root.OnKey = r.key
	return r
}

// Update shows the given snapshots. New ones come first. The others keep their order, since the user may be about to
// click one.
func (r *Recents) Update(on bool, latest []Recent) {
	oldIndex := func(recent Recent) int {
		return slices.IndexFunc(r.all, func(old Recent) bool { return old.ID == recent.ID })
	}
	r.all = slices.SortedStableFunc(slices.Values(latest), func(a, b Recent) int { return oldIndex(a) - oldIndex(b) })
	r.filter()
	if on == r.on {
		return
	}
	r.on = on
	if on {
		r.invitation.Hide()
		r.Content.Show()
	} else {
		r.Content.Hide()
		r.invitation.Show()
	}
	r.root.Refresh()
	r.FocusFirst()
}

// FocusFirst focuses the search field, or while snapshots are off the button that turns them on.
func (r *Recents) FocusFirst() {
	if r.on {
		r.root.Focus(r.Search)
	} else {
		r.root.Focus(r.turnOn)
	}
}

func (r *Recents) filter() {
	emptyText := lang.L("No window matches.")
	if len(r.all) == 0 {
		emptyText = lang.L("No snapshots yet. A window gets one when you leave it.")
	}
	matching := slices.DeleteFunc(slices.Clone(r.all), func(recent Recent) bool {
		return !recent.matches(r.Search.Text)
	})
	r.Show(matching, emptyText)
	r.updateButtons()
}

func (r *Recents) updateButtons() {
	selected, hasSelection := r.Selected()
	r.switchTo.SetEnabled(selected.Open)
	r.save.SetEnabled(hasSelection)
	r.remove.SetEnabled(hasSelection)
	r.clearAll.SetEnabled(len(r.all) > 0)
}

func (r *Recents) key(key Key) bool {
	switch {
	case key.Name == fyne.KeyEscape && r.Search.Text == "":
		r.actions.Close()
	case !r.on:
		return false
	case key.Is(fyne.KeyModifierShortcutDefault, fyne.KeyReturn):
		r.withSelected(r.actions.Save)
	case r.deletesItem(key):
		r.removeSelected()
	default:
		return r.Key(key)
	}
	return true
}

func (r *Recents) withSelected(do func(Recent)) {
	if recent, ok := r.Selected(); ok {
		do(recent)
	}
}

// activate switches to the selected window, or saves its snapshot if the window has been closed.
func (r *Recents) activate() {
	r.withSelected(func(recent Recent) {
		if recent.Open {
			r.actions.Switch(recent)
		} else {
			r.actions.Save(recent)
		}
	})
}

func (r *Recents) removeSelected() {
	r.withSelected(func(recent Recent) { r.actions.Remove(recent.ID) })
}

func (r *Recents) confirmClearAll() {
	r.root.Ask(lang.L("Delete all snapshots?"), lang.L("This cannot be undone."),
		Choice{Label: lang.L("Cancel")},
		Choice{Label: lang.L("Delete"), Do: r.removeAll})
}

func (r *Recents) removeAll() {
	var ids []RecentID
	for _, recent := range r.all {
		ids = append(ids, recent.ID)
	}
	r.actions.Remove(ids...)
	r.FocusFirst()
}

func (r Recent) matches(query string) bool {
	text := strings.ToLower(r.Title + " " + r.App)
	for word := range strings.FieldsSeq(strings.ToLower(query)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// captions returns the two lines under the picture.
func (r Recent) captions(now time.Time) (heading, detail string) {
	var parts []string
	heading = OneLine(r.Title)
	if heading == "" {
		heading = r.App
	} else if r.App != "" {
		parts = append(parts, r.App)
	}
	if !r.Open {
		parts = append(parts, lang.L("closed"))
	}
	return heading, strings.Join(append(parts, ago(now.Sub(r.Taken))), " · ")
}

func ago(age time.Duration) string {
	switch {
	case age < time.Minute:
		return lang.L("just now")
	case age < time.Hour:
		return lang.L("{{.}} min ago", int(age/time.Minute))
	case age < 48*time.Hour:
		return lang.L("{{.}} h ago", int(age/time.Hour))
	default:
		return lang.L("{{.}} days ago", int(age/(24*time.Hour)))
	}
}
