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
	title := lang.L("Some settings could not be read")
	if broken {
		title = lang.L("The settings file must be fixed first")
	}
	const (
		maxProblems = 3
		symbol      = 22
		gap         = 12
	)
	open := widgets.NewButton(widgets.Outlined, "", lang.L("Open the file"), b.view.store.OpenFile)
	const minWidth = 260
	shown := problems[:min(maxProblems, len(problems))]
	text := caption(title, strings.Join(shown, "\n"), cardInnerWidthDP-symbol-gap)
	caution := widgets.Symbol(assets.GlyphCaution, symbol, theme.ColorNameError)
	setChild(b.box, card(flex.Beside(gap, minWidth, flex.Row(gap, 1, caution, text), flex.Answers(open))))
}
