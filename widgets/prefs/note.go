package prefs

import (
	"slices"
	"strings"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// note is a remark under a control. The zero value is none.
type note struct {
	text    string
	isError bool
}

func errorNote(err error) note {
	if err == nil {
		return note{}
	}
	return note{err.Error(), true}
}

func (n note) object(width float32) fyne.CanvasObject {
	const (
		symbol = 16
		gap    = 6
	)
	switch {
	case n.text == "":
		return nil
	case n.isError:
		// The text keeps the usual ink: Fyne's red is too faint at this size, on both backgrounds.
		text := widgets.Paragraph(n.text, hintDP+1, width-symbol-gap, theme.ColorNameForeground)
		return flex.Row(gap, 1, widgets.Symbol(assets.GlyphCaution, symbol, theme.ColorNameError), text)
	}
	return widgets.Paragraph(n.text, hintDP+1, width, theme.ColorNameForeground)
}

// banner explains, above every page, what is wrong with the settings file.
type banner struct {
	view     *View
	box      *fyne.Container
	problems []string
}

func newBanner(v *View) *banner {
	b := &banner{view: v, box: container.NewStack()}
	b.box.Hide()
	return b
}

func (b *banner) show(problems []string, broken bool) {
	if slices.Equal(problems, b.problems) {
		return
	}
	b.problems = problems
	defer b.view.relayout()
	if len(problems) == 0 {
		setChild(b.box, nil)
		return
	}
	title := lang.L("Some of the settings file cannot be used")
	if broken {
		title = lang.L("The settings file must be mended first")
	}
	const (
		maxProblems = 3
		symbol      = 22
		gap         = 12
	)
	open := widgets.NewButton(widgets.Outlined, "", lang.L("Open the file"), b.view.store.OpenFile)
	const minWidth = 260
	text := caption(title, strings.Join(problems[:min(maxProblems, len(problems))], "\n"), cardInnerWidthDP-symbol-gap)
	caution := widgets.Symbol(assets.GlyphCaution, symbol, theme.ColorNameError)
	setChild(b.box, card(flex.Beside(gap, minWidth, flex.Row(gap, 1, caution, text), flex.Answers(open))))
}
