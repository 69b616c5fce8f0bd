package widgets

import (
	"fmt"
	"path"
	"slices"
	"time"

	"snapfall/assets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/layout"
)

// File is a picture in the screenshots folder.
type File struct {
	// Name is the path inside the folder.
	Path, Name string
	Time       time.Time
	Size       int64
}

// Deed is an action on the selected file, with the letter that does it together with Ctrl.
type Action struct {
	Choice
	Key fyne.KeyName
}

// HistoryActions are what the History window can ask for.
type HistoryActions struct {
	// Buttons get a button each. The one whose key is Delete needs no Ctrl.
	Buttons []Action
	// Deeds are shown before Buttons.
	//
	// Deprecated: Use Buttons.
	Deeds []Action
	// Captures get a button each, beside the search field.
	Captures []Choice
	// Code is offered after ShowCode.
	Code                                Action
	Open, Undo, Close, Folder, Settings func()
	Select, DragOut                     func()
	Search                              func()
	Want                                func([]File)
	Now                                 func() time.Time
}

// History is the window of the screenshots folder.
type History struct {
	*Shelf[File]
	// Pressed is the button or tile that led to the latest deed, for a menu to lie beside.
	Pressed fyne.CanvasObject

	actions       HistoryActions
	buttonActions []Action
	buttons       []*Button
	bar           *fyne.Container
}

// NewHistory fills a frame.
func NewHistory(root *WindowRoot, actions HistoryActions) *History {
	h := &History{
		actions:       actions,
		buttonActions: slices.Concat(actions.Deeds, actions.Buttons, []Action{actions.Code}),
		bar:           HBox(6),
	}
	// Labels give way from the right, so that the usual actions keep theirs longest.
	var dropLabels []flex.Step
	for _, action := range h.buttonActions {
		button := h.newButton(action)
		h.buttons = append(h.buttons, button)
		dropLabels = slices.Insert(dropLabels, 0, button.SetCompact)
		if action.Key == actions.Code.Key {
			h.bar.Add(layout.NewSpacer())
		}
		// A code that is found must not move the other buttons from under the pointer.
		h.bar.Add(flex.Reserve(button))
	}
	captures := HBox(6)
	for _, capture := range actions.Captures {
		captures.Add(NewButton(Outlined, capture.Glyph, capture.Label, capture.Do))
	}
	dropCaptureLabels := func(dropped bool) {
		for _, button := range captures.Objects {
			button.(*Button).SetCompact(dropped)
		}
	}
	captureBar := Inset(6, 0, captures)
	captureBar.Hidden = len(actions.Captures) == 0
	extras := HBox(2, layout.NewSpacer(), captureBar,
		NewButton(Flat, assets.GlyphFolder, "", actions.Folder).Hinted(lang.L("Open folder")),
		NewButton(Flat, assets.GlyphSettings, "", actions.Settings).Hinted(lang.L("Settings")))
	h.Shelf = newShelf(root, lang.L("Search by name or date"), GridActions[File]{
		Describe: func(file File) (string, string) { return file.captions(actions.Now()) },
		Same:     func(a, b File) bool { return a.Path == b.Path },
		// A menu is for the file that it was opened on.
		Select: func() {
			root.CloseSheet()
			h.ShowCode(false)
			actions.Select()
		},
		Want: actions.Want, Activate: actions.Open, Menu: h.menu, DragOut: actions.DragOut,
	}, flex.Adaptive(h.bar, dropLabels...), extras, dropCaptureLabels)
	h.ellipsisInMiddle = true
	h.Search.OnChanged = func(string) {
		actions.Search()
		h.Choose(0)
	}
	h.ShowCode(false)
	root.SetContent(h.Content)
	root.OnKey = h.key
	return h
}

func (h *History) newButton(action Action) *Button {
	button := NewButton(Outlined, action.Glyph, action.Label, nil).Hinted("Ctrl+" + string(action.Key))
	button.OnTapped = func() {
		h.Pressed = button
		action.Do()
	}
	if action.Key == fyne.KeyDelete {
		button.Hint = "Del"
		button.ignoresDoubleClick = true
	}
	return button
}

// ShowCode tells whether the selected picture holds a QR code.
func (h *History) ShowCode(found bool) {
	_, hasSelection := h.Selected()
	for _, button := range h.buttons {
		button.SetEnabled(hasSelection)
	}
	if code := h.buttons[len(h.buttons)-1]; code.Hidden == found {
		code.Hidden = !found
		h.bar.Refresh()
	}
}

func (h *History) menu(near fyne.CanvasObject) {
	h.Pressed = near
	choices := []Choice{{assets.GlyphOpen, lang.L("Open"), h.actions.Open}}
	for i, action := range h.buttonActions {
		if !h.buttons[i].Hidden {
			choices = append(choices, action.Choice)
		}
	}
	h.root.Menu(near, choices...)
}

func (h *History) key(key Key) bool {
	const ctrl = fyne.KeyModifierShortcutDefault
	deletes := h.deletesItem(key)
	for i, action := range h.buttonActions {
		if action.Key == fyne.KeyDelete && deletes ||
			action.Key != fyne.KeyDelete && key.Is(ctrl, action.Key) && (action.Key != fyne.KeyC || h.Search.SelectedText() == "") {
			// Delete that is held to erase the search deletes no file.
			if !key.Repeated && !h.buttons[i].Hidden {
				h.buttons[i].Tapped(nil)
			}
			return true
		}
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

// captions returns the two lines under the picture.
func (f File) captions(now time.Time) (heading, detail string) {
	at := f.Time.In(now.Location())
	day := at.Format(time.DateOnly)
	switch day {
	case now.Format(time.DateOnly):
		day = lang.L("Today")
	case now.AddDate(0, 0, -1).Format(time.DateOnly):
		day = lang.L("Yesterday")
	}
	size := fmt.Sprintf("%d kB", (f.Size+999)/1000)
	if f.Size >= 1e6 {
		size = fmt.Sprintf("%.1f MB", float64(f.Size)/1e6)
	}
	return path.Base(f.Name), day + " " + at.Format("15:04") + " · " + size
}
