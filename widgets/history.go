package widgets

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"snapfall/assets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/layout"
)

// File is a picture or a recording in the screenshots folder.
type File struct {
	Path string
	// Name is the path relative to the folder.
	Name string
	Time time.Time
	Size int64
}

// Recording is what is known of a File that is one.
type Recording struct {
	// Length is zero if it is not known.
	Length time.Duration
	// Growing is set while the file is being written.
	Growing bool
}

// Action is something to do with the selected file. Ctrl with Key is its shortcut.
type Action struct {
	Choice
	Key fyne.KeyName
}

// HistoryActions are what the History window can ask for.
type HistoryActions struct {
	// Buttons get a button each. Those whose key is Delete or Enter need no Ctrl. Enter calls Open, so its button
	// must do the same.
	Buttons []Action
	// Offers reports whether one of Buttons shows for a file, which is zero if none is selected. Nil shows them all.
	Offers func(index int, file File) bool
	// Recording reports whether a file is one. It may be nil.
	Recording func(File) (Recording, bool)
	// Hits returns what to mark on the thumbnail of a visible file. It may be nil.
	Hits func(File) Hits
	// Deeds are shown before Buttons.
	//
	// Deprecated: Use Buttons.
	Deeds []Action
	// Captures get a button each, beside the search field.
	Captures []Choice
	// Code is the action for a QR code. Its button shows after ShowCode(true).
	Code                                Action
	Open, Undo, Close, Folder, Settings func()
	// Select, DragOut and Want are as in GridActions.
	Select, DragOut func()
	// Search is called when the text in the search field changes.
	Search func()
	Want   func([]File)
	Now    func() time.Time
}

// History is the window of the screenshots folder.
type History struct {
	*Shelf[File]
	// Pressed is the button or tile that started the latest action. A menu can be placed next to it.
	Pressed fyne.CanvasObject

	actions       HistoryActions
	buttonActions []Action
	buttons       []*Button
	// bar holds the buttons, and fitBar drops as many of their labels as it must.
	bar, fitBar *fyne.Container
	shownBanner Banner
}

// NewHistory builds the History window in root.
func NewHistory(root *WindowRoot, actions HistoryActions) *History {
	h := &History{
		actions:       actions,
		buttonActions: slices.Concat(actions.Deeds, actions.Buttons, []Action{actions.Code}),
		bar:           HBox(6),
	}
	gridActions := GridActions[File]{
		Describe: h.captions,
		Same:     func(a, b File) bool { return a.Path == b.Path },
		Select: func() {
			root.CloseSheet() // an open menu belongs to the file that was selected before
			h.ShowCode(false)
			actions.Select()
		},
		Want:     actions.Want,
		Activate: actions.Open,
		Menu:     h.menu,
		DragOut:  actions.DragOut,
	}
	bottomBar := h.buildBottomBar()
	extras, dropCaptureLabels := h.buildExtras()
	h.Shelf = newShelf(root, lang.L("Search by name or date"), gridActions, bottomBar, extras, dropCaptureLabels)
	h.ellipsisInMiddle = true
	h.badge = h.badgeOf
	h.hits = actions.Hits
	h.Search.OnChanged = func(string) {
		actions.Search()
		h.Choose(0)
	}
	h.ShowCode(false)
	root.SetContent(h.Content)
	root.OnKey = h.key
	return h
}

// SetSearchesText has the search field say whether it also searches the text in the pictures.
func (h *History) SetSearchesText(searches bool) {
	placeholder := lang.L("Search by name or date")
	if searches {
		placeholder = lang.L("Search by text, name or date")
	}
	if placeholder != h.placeholder {
		h.setPlaceholder(placeholder)
		h.Content.Refresh()
	}
}

// RefreshHits asks for the hits of the visible files again.
func (h *History) RefreshHits() {
	for _, s := range h.visible {
		h.updateTile(s)
	}
}

func (h *History) buildBottomBar() fyne.CanvasObject {
	// In a narrow window labels are dropped from the right, so that the common actions keep theirs longest.
	var dropLabels []flex.Step
	for _, action := range h.buttonActions {
		button := h.newButton(action)
		h.buttons = append(h.buttons, button)
		dropLabels = slices.Insert(dropLabels, 0, button.SetCompact)
		if action.Key == h.actions.Code.Key {
			// When the QR code button appears, the others must not move from under the pointer.
			h.bar.Add(layout.NewSpacer())
			h.bar.Add(flex.Reserve(button))
		} else {
			h.bar.Add(button)
		}
	}
	h.fitBar = flex.Adaptive(h.bar, dropLabels...)
	return h.fitBar
}

// buildExtras returns the buttons beside the search field, and the step that makes them narrower.
func (h *History) buildExtras() (fyne.CanvasObject, flex.Step) {
	captures := HBox(6)
	for _, capture := range h.actions.Captures {
		captures.Add(NewButton(Outlined, capture.Glyph, capture.Label, capture.Do))
	}
	dropLabels := func(dropped bool) {
		for _, button := range captures.Objects {
			button.(*Button).SetCompact(dropped)
		}
	}
	captureBar := Inset(6, 0, captures)
	captureBar.Hidden = len(h.actions.Captures) == 0
	folder := NewButton(Flat, assets.GlyphFolder, "", h.actions.Folder).Hinted(lang.L("Open folder"))
	settings := NewButton(Flat, assets.GlyphSettings, "", h.actions.Settings).Hinted(lang.L("Settings"))
	return HBox(2, layout.NewSpacer(), captureBar, folder, settings), dropLabels
}

func (h *History) newButton(action Action) *Button {
	button := NewButton(Outlined, action.Glyph, action.Label, nil).Hinted("Ctrl+" + string(action.Key))
	button.OnTapped = func() {
		h.Pressed = button
		action.Do()
	}
	switch action.Key {
	case fyne.KeyDelete:
		button.Hint = "Del"
		button.ignoresDoubleClick = true
	case fyne.KeyReturn:
		button.Hint = "Enter"
		button.ignoresDoubleClick = true
	default:
	}
	return button
}

// ShowCode shows or hides the QR code button. It also shows the selected file's buttons, or disables them if there
// is none.
func (h *History) ShowCode(found bool) {
	file, hasSelection := h.Selected()
	changed := false
	for i, button := range h.buttons {
		button.SetEnabled(hasSelection)
		shown := found
		if i < len(h.buttons)-1 {
			index := i - len(h.actions.Deeds)
			shown = index < 0 || h.actions.Offers == nil || h.actions.Offers(index, file)
		}
		changed = changed || button.Hidden == shown
		button.Hidden = !shown
	}
	if changed {
		h.fitBar.Refresh()
	}
}

func (h *History) menu(near fyne.CanvasObject) {
	h.Pressed = near
	choices := []Choice{{assets.GlyphOpen, lang.L("Open"), h.actions.Open}}
	for i, action := range h.buttonActions {
		switch {
		case h.buttons[i].Hidden:
		case action.Key == fyne.KeyReturn:
			choices[0] = action.Choice
		default:
			choices = append(choices, action.Choice)
		}
	}
	h.root.Menu(near, choices...)
}

// buttonForKey returns the button whose shortcut a key is, or nil.
func (h *History) buttonForKey(key Key) *Button {
	deletes := h.deletesItem(key)
	copiesSearchText := key.Name == fyne.KeyC && h.Search.SelectedText() != ""
	for i, action := range h.buttonActions {
		matches := deletes
		if action.Key != fyne.KeyDelete {
			matches = key.Is(fyne.KeyModifierShortcutDefault, action.Key) && !copiesSearchText
		}
		if matches {
			return h.buttons[i]
		}
	}
	return nil
}

func (h *History) key(key Key) bool {
	const ctrl = fyne.KeyModifierShortcutDefault
	if button := h.buttonForKey(key); button != nil {
		if !key.Repeated && !button.Hidden {
			button.Tapped(nil)
		}
		return true
	}
	switch {
	case key.Is(ctrl, fyne.KeyZ):
		h.actions.Undo()
	case key.Is(ctrl, fyne.KeyComma):
		h.actions.Settings()
	case key.Name == fyne.KeyEscape && h.Search.Text == "":
		h.actions.Close()
	default:
		return h.Key(key)
	}
	return true
}

func (h *History) recording(file File) (Recording, bool) {
	if h.actions.Recording == nil {
		return Recording{}, false
	}
	return h.actions.Recording(file)
}

func (h *History) badgeOf(file File) (text string, shown bool) {
	recording, isRecording := h.recording(file)
	switch {
	case recording.Growing:
		text = lang.L("In progress")
	case recording.Length > 0:
		text = FormatLength(max(time.Second, recording.Length.Round(time.Second)))
	}
	return text, isRecording
}

// captions returns the two lines under the picture.
func (h *History) captions(f File) (heading, detail string) {
	now := h.actions.Now()
	at := f.Time.In(now.Location())
	day := at.Format(time.DateOnly)
	switch day {
	case now.Format(time.DateOnly):
		day = lang.L("Today")
	case now.AddDate(0, 0, -1).Format(time.DateOnly):
		day = lang.L("Yesterday")
	}
	when := day + " " + at.Format("15:04")
	if recording, _ := h.recording(f); recording.Growing {
		return path.Base(f.Name), when
	}
	return path.Base(f.Name), when + " · " + formatFileSize(f.Size)
}

// formatFileSize leaves the unit and the decimal sign to the translation.
func formatFileSize(size int64) string {
	if size < 1e6 {
		return lang.L("{{.}} kB", (size+999)/1000)
	}
	whole, tenths, _ := strings.Cut(fmt.Sprintf("%.1f", float64(size)/1e6), ".")
	return lang.L("{{.Whole}}.{{.Tenths}} MB", struct{ Whole, Tenths string }{whole, tenths})
}
