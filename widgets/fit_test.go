package widgets_test

import (
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"snapfall/assets"
	"snapfall/internal/store/snapshot"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/lang"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"pgregory.net/rapid"
)

func filler(words int) string { return strings.Repeat(golden.Filler+" ", words) }

// fullHistory shows some files, of which the selected one holds a QR code.
func fullHistory(root *widgets.WindowRoot) *widgets.History {
	h := newTestHistory(root, new([]widgets.File))
	all := sampleFiles(5)
	all[1].Name = filler(20)
	h.Show(all, "")
	h.ShowCode(true)
	return h
}

func TestHistoryFitsEveryWindow(t *testing.T) {
	golden.Fits(t, golden.Scenes{
		"files": func(root *widgets.WindowRoot) { fullHistory(root) },
		"empty": func(root *widgets.WindowRoot) { newTestHistory(root, new([]widgets.File)).Show(nil, filler(40)) },
		"deleted": func(root *widgets.WindowRoot) {
			fullHistory(root)
			undo := widgets.Choice{Glyph: assets.GlyphUndo, Label: lang.L("Undo")}
			root.ShowMessage(lang.L("Moved to the trash"), undo)
		},
		"recordings": historyOfRecordings,
		"long message": func(root *widgets.WindowRoot) {
			fullHistory(root)
			root.ShowMessage(filler(300), widgets.Choice{Glyph: assets.GlyphUndo, Label: lang.L("Undo")})
		},
		"long menu": func(root *widgets.WindowRoot) {
			choice := widgets.Choice{Glyph: assets.GlyphApps, Label: filler(20)}
			root.Menu(fullHistory(root).Search, slices.Repeat([]widgets.Choice{choice}, 14)...)
		},
		"QR code": func(root *widgets.WindowRoot) {
			fullHistory(root)
			root.Ask(lang.L("QR code"), strings.Repeat(golden.Filler, 200),
				widgets.Choice{Label: lang.L("Cancel")},
				widgets.Choice{Glyph: assets.GlyphOpen, Label: lang.L("Open in the browser")},
				widgets.Choice{Glyph: assets.GlyphCopy, Label: lang.L("Copy text")})
		},
	})
}

func TestRecentsFitsEveryWindow(t *testing.T) {
	scene := func(on bool, all ...widgets.Recent) func(*widgets.WindowRoot) {
		return func(root *widgets.WindowRoot) {
			actions := widgets.RecentsActions{Want: func([]widgets.Recent) {}}
			widgets.NewRecents(root, lang.L(snapshot.Explanation), actions).Update(on, all)
		}
	}
	golden.Fits(t, golden.Scenes{
		"off":   scene(false),
		"empty": scene(true),
		"snapshots": scene(true,
			widgets.Recent{ID: "a", Title: filler(20), App: "Editor", Taken: time.Now(), Open: true},
			widgets.Recent{ID: "b", App: "Mail", Taken: time.Now().Add(-3 * time.Hour)}),
	})
}

func TestNarrowHistoryLooksRight(t *testing.T) {
	golden.Window(t, "history-narrow", fyne.NewSize(480, 360), func(root *widgets.WindowRoot, _ widgets.Palette) {
		var wanted []widgets.File
		h := newTestHistory(root, &wanted)
		h.Show(sampleFiles(20), "")
		for i, file := range wanted {
			h.SetPicture(file, widgets.Thumbnail(samplePicture(image.Pt(900-300*(i%2), 500), i), 1), 1)
		}
		h.ShowCode(true)
	})
}

// shownTexts returns the lines of text in an object, each ended by a newline.
func shownTexts(object fyne.CanvasObject) string {
	var all strings.Builder
	for _, part := range test.LaidOutObjects(object) {
		if text, ok := part.(*canvas.Text); ok {
			all.WriteString(text.Text + "\n")
		}
	}
	return all.String()
}

func TestNarrowedParagraphFitsAndLosesNothing(t *testing.T) {
	golden.App(t)
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`([a-zW]{1,30} |[截图]{1,9}。){1,6}`).Draw(t, "text")
		width := rapid.Float32Range(60, 500).Draw(t, "width")
		paragraph := widgets.Paragraph(text, 14, 500, theme.ColorNameForeground)
		paragraph.Resize(fyne.NewSize(width, 0))
		var joined string
		for _, line := range test.WidgetRenderer(paragraph.(fyne.Widget)).Objects()[0].(*fyne.Container).Objects {
			shown := shownTexts(line)
			if line.MinSize().Width > width || strings.HasPrefix(shown, "。") {
				t.Fatalf("there is the line %q", shown)
			}
			joined += shown
		}
		runes := func(text string) string { return strings.Join(strings.Fields(text), "") }
		if runes(joined) != runes(text) {
			t.Fatalf("it has become %q", joined)
		}
	})
}

func TestButtonWithoutItsLabelNamesItselfInItsHint(t *testing.T) {
	root := historySizedRoot(t)
	for hint, want := range map[string]string{
		"": "Copy\n", "Ctrl+C": "Copy (Ctrl+C)\n", "Copy it all (Ctrl+C)": "Copy it all (Ctrl+C)\n",
	} {
		button := widgets.NewButton(widgets.Outlined, assets.GlyphCopy, "Copy", nil).Hinted(hint)
		button.SetCompact(true)
		root.SetContent(button)
		button.FocusGained()
		if got := shownTexts(root); got != "\n"+want {
			t.Errorf("with the hint %q it shows %q", hint, got)
		}
	}
}

func TestLongMenuScrollsToTheChoiceThatHasTheKeyboard(t *testing.T) {
	root := historySizedRoot(t)
	root.Menu(nil, slices.Repeat([]widgets.Choice{{Label: "Program"}}, 30)...)
	for range 31 {
		root.Key(widgets.Key{Name: fyne.KeyDown})
		root.Tick(noon())
		choice := root.Focused().(fyne.CanvasObject)
		top := fyne.CurrentApp().Driver().AbsolutePositionForObject(choice).Y
		if top < 0 || top+choice.Size().Height > widgets.ShelfSize().Height {
			t.Fatalf("it lies at %v", top)
		}
	}
}

func TestTileTellsTheTimeOfTheClocksZoneAndKeepsTheEndOfALongName(t *testing.T) {
	root := historySizedRoot(t)
	h := widgets.NewHistory(root, widgets.HistoryActions{
		Now:    func() time.Time { return time.Date(2026, 12, 21, 9, 0, 0, 0, time.FixedZone("", 9*3600)) },
		Select: func() {},
		Want:   func([]widgets.File) {},
	})
	file := widgets.File{Name: filler(20) + "07-00-00.png", Time: time.Date(2026, 12, 20, 22, 0, 0, 0, time.UTC)}
	h.Show([]widgets.File{file}, "")
	if got := shownTexts(root); !strings.Contains(got, "…07-00-00.png\nToday 07:00") {
		t.Errorf("it shows %q", got)
	}
}
