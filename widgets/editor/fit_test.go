package editor

import (
	"image"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/annotate"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

// fullEditor has as many fills as the real one, and long numbers in its bars.
func fullEditor(frame *widgets.WindowRoot, tool Tool) *Editor {
	e := New(frame, slices.Concat(fills(), fills()[1:]), noopActions())
	state := sampleState(tool)
	state.Size = image.Pt(15360, 12960)
	state.Zoom = 32
	e.Show(state)
	return e
}

func TestEditorFitsEveryWindow(t *testing.T) {
	original := Original{Name: strings.Repeat(golden.Filler, 12) + ".gif", Converts: true}
	golden.Fits(t, golden.Scenes{
		"drawing":   func(frame *widgets.WindowRoot) { fullEditor(frame, Arrow) },
		"text":      func(frame *widgets.WindowRoot) { fullEditor(frame, Text) },
		"redacting": func(frame *widgets.WindowRoot) { fullEditor(frame, Redact) },
		"selecting": func(frame *widgets.WindowRoot) { fullEditor(frame, annotate.SelectText) },
		"no text":   func(frame *widgets.WindowRoot) { showText(fullEditor(frame, Arrow), annotate.TextUnreadable) },
		"some text": func(frame *widgets.WindowRoot) { showText(fullEditor(frame, Arrow), annotate.TextSelected) },
		"spotlight": func(frame *widgets.WindowRoot) { fullEditor(frame, annotate.Spotlight) },
		"cutting":   func(frame *widgets.WindowRoot) { fullEditor(frame, annotate.Cut).showImageMenu() },
		"resizing":  func(frame *widgets.WindowRoot) { fullEditor(frame, Arrow).AskForSize(image.Pt(800, 600), nil) },
		"cropping":  func(frame *widgets.WindowRoot) { fullEditor(frame, Crop) },
		"backdrop":  func(frame *widgets.WindowRoot) { fullEditor(frame, Arrow).ToggleBackdrop() },
		"colours":   func(frame *widgets.WindowRoot) { fullEditor(frame, Arrow).showColorSheet() },
		"redaction": func(frame *widgets.WindowRoot) { fullEditor(frame, Redact).OfferToReplace(original, nil, nil) },
		"failure":   func(frame *widgets.WindowRoot) { fullEditor(frame, Redact).AskAboutFailedSearch("lorem", nil) },
		"closing":   func(frame *widgets.WindowRoot) { fullEditor(frame, Arrow).AskToSave(nil, nil) },
		"saved":     func(frame *widgets.WindowRoot) { fullEditor(frame, Redact).SaySaved(original.Name, true) },
	})
}

func TestToolsShareTheirRowFromTheWidthAtWhichItFits(t *testing.T) {
	golden.App(t)
	frame := widgets.NewWindowRoot()
	window := test.NewTempWindow(t, frame)
	window.SetPadded(false)
	bar := fullEditor(frame, Arrow).tools
	width := bar.toolRowWidth + widthBesideTools

	window.Resize(fyne.NewSize(width, 700))
	oneRow := bar.root.MinSize()
	if oneRow.Width > width {
		t.Errorf("at a width of %v, the bar needs %v", width, oneRow.Width)
	}
	window.Resize(fyne.NewSize(width-1, 700))
	if twoRows := bar.root.MinSize(); twoRows.Height <= oneRow.Height {
		t.Errorf("below a width of %v, the bar is still %v high", width, twoRows.Height)
	}
}

func TestNarrowWindowLooksRight(t *testing.T) {
	for name, scene := range map[string]struct {
		width   float32
		tool    Tool
		arrange func(*Editor)
	}{
		"narrow":          {480, Arrow, func(*Editor) {}},
		"narrow-backdrop": {480, Arrow, (*Editor).ToggleBackdrop},
		"narrow-redact":   {420, Redact, func(*Editor) {}},
		"narrowest":       {420, Text, func(*Editor) {}},
	} {
		golden.Window(t, name, fyne.NewSize(scene.width, 360), func(frame *widgets.WindowRoot, _ widgets.Palette) {
			e := New(frame, fills(), noopActions())
			state := sampleState(scene.tool)
			state.Tiles = nil
			state.Origin = image.Point{}
			state.Page = image.Rectangle{}
			e.Show(state)
			scene.arrange(e)
		})
	}
}
