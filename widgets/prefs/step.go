package prefs

import (
	"slices"
	"strconv"
	"strings"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/internal/flex"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/theme"
)

// Step is one line of a checklist.
type Step struct {
	// Glyph is replaced by a check mark once the step is done.
	Glyph         assets.Glyph
	Done          bool
	Title, Detail string
	// Problem says what has gone wrong.
	Problem string
	Keys    []widgets.KeyUse
	Code    []Code
	Actions []Action
	// Switch names a switch beside the title, if there is one. It is on if the step is done.
	Switch Key
}

// Code is lines to copy, under a caption that says where they go.
type Code struct{ Caption, Text string }

const (
	badgeDP    = 32
	badgeGapDP = 14
	codeDP     = 13
)

func (v *ChecklistView) buildStep(step Step) fyne.CanvasObject {
	width := v.width - 2*marginDP - badgeDP - badgeGapDP
	parts := widgets.VBox(10, v.stepHeading(step, width))
	if len(step.Keys) > 0 {
		parts.Add(keyList(step.Keys, width))
	}
	for _, code := range step.Code {
		parts.Add(v.codeBlock(code, width))
	}
	if step.Problem != "" {
		parts.Add(note{text: step.Problem, isError: true}.object(width))
	}
	if len(step.Actions) > 0 {
		parts.Add(v.buttons(step.Actions, width))
	}
	line := widgets.HBox(badgeGapDP, widgets.VBox(0, badge(step)), withMinWidth(width, parts))
	return widgets.Inset(0, 3, line)
}

func (v *ChecklistView) stepHeading(step Step, width float32) fyne.CanvasObject {
	var control *toggle
	if step.Switch != "" {
		control = newSwitch(v.root, func(bool) { v.actions.Do(step.Switch) })
		control.show(strconv.FormatBool(step.Done))
		width -= control.pressable.MinSize().Width + marginDP
	}
	text := widgets.VBox(2, widgets.Paragraph(step.Title, labelDP+1, width, theme.ColorNameForeground))
	if step.Detail != "" {
		text.Add(widgets.Paragraph(step.Detail, hintDP+1, width, theme.ColorNamePlaceHolder))
	}
	if control != nil {
		return textAndControl(text, control.pressable)
	}
	return container.NewStack(spacer(0, badgeDP), centreVertically(text))
}

func badge(step Step) fyne.CanvasObject {
	fill := theme.ColorNameHover
	foreground := theme.ColorNameForeground
	glyph := step.Glyph
	if step.Done {
		fill = theme.ColorNamePrimary
		foreground = widgets.ColorNameWindow
		glyph = assets.GlyphCheck
	}
	circle := widgets.Fill(fill, badgeDP/2)
	return container.NewStack(spacer(badgeDP, badgeDP), circle, widgets.Symbol(glyph, 18, foreground))
}

// buttons returns a button for each action, side by side or, if they do not fit, under each other.
func (v *ChecklistView) buttons(actions []Action, width float32) fyne.CanvasObject {
	row := widgets.HBox(8)
	column := widgets.VBox(8)
	for _, action := range actions {
		button := v.button(action)
		row.Add(button)
		column.Add(widgets.HBox(0, button))
	}
	if row.MinSize().Width > width {
		return column
	}
	return row
}

func keyList(keys []widgets.KeyUse, width float32) fyne.CanvasObject {
	list := widgets.VBox(4)
	for _, key := range keys {
		face := &canvas.Rectangle{CornerRadius: 6, StrokeWidth: 1}
		keycap := container.NewStack(widgets.Themed(face, func() {
			face.FillColor = theme.Color(theme.ColorNameInputBackground)
			face.StrokeColor = theme.Color(theme.ColorNameInputBorder)
		}), widgets.Inset(8, 3, widgets.TextLine(key.Key, hintDP, theme.ColorNameForeground, true)))
		use := widgets.Paragraph(key.Use, hintDP+1, width-keycap.MinSize().Width-10, theme.ColorNamePlaceHolder)
		list.Add(widgets.HBox(10, centreVertically(keycap), centreVertically(use)))
	}
	return list
}

func (v *ChecklistView) codeBlock(code Code, width float32) fyne.CanvasObject {
	const padding = 10
	// This is not the monospace font, whose underscores Fyne cuts off at small sizes.
	lines := widgets.VBox(2)
	for line := range strings.Lines(code.Text) {
		for _, piece := range fitCode(strings.TrimSuffix(line, "\n"), width-2*padding) {
			lines.Add(widgets.TextLine(piece, codeDP, theme.ColorNameForeground, false))
		}
	}
	copyCode := func() { v.actions.Copy(code.Text) }
	copyButton := widgets.NewButton(widgets.Outlined, assets.GlyphCopy, lang.L("Copy"), copyCode)
	captionWidth := width - copyButton.MinSize().Width - marginDP
	caption := widgets.Paragraph(code.Caption, hintDP+1, captionWidth, theme.ColorNameForeground)
	return widgets.VBox(8,
		flex.Beside(marginDP, captionWidth, withMinWidth(captionWidth, caption), copyButton),
		container.NewStack(widgets.Fill(theme.ColorNameHover, 8), widgets.Inset(padding, 8, lines)))
}

// fitCode breaks a line into the longest pieces that fit a width.
func fitCode(line string, width float32) []string {
	isTooWide := func(piece string) bool { return fyne.MeasureText(piece, codeDP, fyne.TextStyle{}).Width > width }
	const minColumns = 8
	// No letter is narrower than 2 dp.
	for columns := min(len(line), int(width/2)); ; columns-- {
		pieces := breakCode(line, columns)
		if columns <= minColumns || !slices.ContainsFunc(pieces, isTooWide) {
			return pieces
		}
	}
}

// breakCode breaks a line that is too long, after a space where it can, and indents what follows.
func breakCode(line string, columns int) []string {
	const indent = "  "
	var pieces []string
	rest := []rune(line)
	for len(rest) > columns && columns > 2*len(indent) {
		end := columns
		for i := columns; i > columns/2; i-- {
			if rest[i-1] == ' ' {
				end = i
				break
			}
		}
		pieces = append(pieces, string(rest[:end]))
		rest = slices.Concat([]rune(indent), rest[end:])
	}
	return append(pieces, string(rest))
}
