package prefs

import (
	"slices"
	"strings"
	"testing"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"pgregory.net/rapid"
)

func checklist() Checklist {
	return Checklist{
		Title:    "Welcome to Snapfall",
		Subtitle: "Press one key, and the screenshot is saved.",
		Footer:   "Find your screenshots and the settings in the tray menu.",
		Close:    Action{Key: "close", Label: "Done"},
		Steps: []Step{
			{
				Done:  true,
				Title: "The shortcuts are ready",
				Keys:  []widgets.KeyUse{{Key: "Shift+Print", Use: "Capture region"}},
			},
			{
				Glyph:   assets.GlyphKeyboard,
				Title:   "Print is used by Spectacle",
				Detail:  "Snapfall can take it over.",
				Problem: "KDE did not accept the keys.",
				Actions: []Action{
					{Key: "take", Label: "Use Print for Snapfall", Primary: true},
					{Key: "keep", Label: "Use Ctrl+Print instead"},
				},
			},
			{
				Glyph: assets.GlyphCommand,
				Title: "Print is used by grim",
				Code: []Code{
					{
						"At the end of ~/.config/sway/config.",
						"bindsym --no-warn --no-repeat Print exec /my_tools/snapfall screen\n",
					},
				},
			},
			{
				Glyph:  assets.GlyphHome,
				Title:  "Start at login",
				Detail: "Shortcuts work only while Snapfall runs.",
				Switch: "login",
			},
		},
	}
}

func TestChecklistLooksRight(t *testing.T) {
	sizes := map[string]fyne.Size{"checklist": fyne.NewSize(648, 660), "checklist-narrow": fyne.NewSize(380, 800)}
	for name, size := range sizes {
		golden.Window(t, name, size, func(root *widgets.WindowRoot, _ widgets.Palette) {
			NewChecklistView(root, ChecklistActions{}).Show(checklist())
		})
	}
}

func TestChecklistWorksByKeyboardAndForgetsAButtonThatHasGone(t *testing.T) {
	golden.App(t)
	root := widgets.NewWindowRoot()
	canvas := test.NewTempWindow(t, root).Canvas()
	var done []string
	view := NewChecklistView(root, ChecklistActions{
		Do:   func(key Key) { done = append(done, string(key)) },
		Copy: func(text string) { done = append(done, strings.Fields(text)[0]) },
	})
	view.Show(checklist())
	for range 5 {
		canvas.FocusNext()
		canvas.Focused().TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
	}
	root.Key(widgets.Key{Name: fyne.KeyEscape})
	if want := []string{"take", "keep", "bindsym", "login", "close", "close"}; !slices.Equal(done, want) {
		t.Errorf("got %q", done)
	}

	canvas.FocusNext()
	changed := checklist()
	changed.Steps[1].Actions = nil
	view.Show(changed)
	if canvas.Focused() != nil {
		t.Error("a button that has gone still has the keyboard")
	}
}

func TestWrappedCodeFitsAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		line := rapid.StringMatching(`[a-zü/ ]{0,120}`).Draw(t, "line")
		columns := rapid.IntRange(5, 80).Draw(t, "columns")
		var joined string
		for i, piece := range breakCode(line, columns) {
			if len([]rune(piece)) > columns {
				t.Fatalf("%q is too long", piece)
			}
			joined += piece[min(i, 1)*2:]
		}
		if joined != line {
			t.Fatalf("it has become %q", joined)
		}
	})
}
