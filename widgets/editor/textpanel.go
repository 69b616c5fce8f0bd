package editor

import (
	"snapfall/assets"
	"snapfall/internal/annotate"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
)

// textPanel holds the options of the tool that selects the text in the picture.
type textPanel struct {
	root, hint *fyne.Container
	copy       *widgets.Button
	shown      annotate.TextStatus
}

func newTextPanel(copyText func()) *textPanel {
	p := &textPanel{hint: container.NewStack(newHint(textHint(annotate.TextUnread)))}
	p.copy = widgets.NewButton(widgets.Outlined, assets.GlyphCopy, lang.L("Copy text"), copyText)
	p.copy.Hint = withKey(lang.L("Copy the selected text"), "Ctrl+C")
	p.copy.Disable()
	p.root = flex.Row(0, 1, p.copy, p.hint)
	return p
}

func textHint(status annotate.TextStatus) string {
	switch status {
	case annotate.TextUnread:
		return lang.L("Reading the text…")
	case annotate.TextUnreadable:
		return lang.L("The text could not be read")
	case annotate.TextAbsent:
		return lang.L("No text was found")
	default:
		return lang.L("Drag over text to select it. Ctrl+A selects all.")
	}
}

func (p *textPanel) show(status annotate.TextStatus) {
	if status == p.shown {
		return
	}
	p.shown = status
	p.copy.SetEnabled(status == annotate.TextSelected)
	p.hint.Objects = []fyne.CanvasObject{newHint(textHint(status))}
	p.root.Refresh()
}
