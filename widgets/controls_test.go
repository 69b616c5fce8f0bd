package widgets_test

import (
	"strings"
	"testing"

	"snapfall/assets"
	"snapfall/widgets"
	"snapfall/widgets/golden"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"pgregory.net/rapid"
)

func TestButtonsMessageAndMenuLookRight(t *testing.T) {
	golden.Window(t, "kit", fyne.NewSize(860, 420), func(root *widgets.WindowRoot, _ widgets.Palette) {
		glyphs := widgets.HBox(2)
		for _, glyph := range []assets.Glyph{
			assets.GlyphApps, assets.GlyphMore, assets.GlyphCheck, assets.GlyphClose, assets.GlyphCode,
			assets.GlyphCommand, assets.GlyphCopy, assets.GlyphDelete, assets.GlyphEdit, assets.GlyphFolder,
			assets.GlyphMail, assets.GlyphOpen, assets.GlyphPath, assets.GlyphPicture, assets.GlyphPin,
			assets.GlyphSave, assets.GlyphSearch, assets.GlyphSettings, assets.GlyphShare, assets.GlyphText,
			assets.GlyphUndo,
		} {
			glyphs.Add(widgets.NewButton(widgets.Flat, glyph, "", nil))
		}
		glyphs.Objects[8].(*widgets.Button).Chosen = true
		share := widgets.NewButton(widgets.Outlined, assets.GlyphShare, "Share", nil)
		off := widgets.NewButton(widgets.Outlined, "", "Off", nil)
		off.Disable()
		save := widgets.NewButton(widgets.Primary, assets.GlyphSave, "Save", nil)
		root.SetContent(widgets.Inset(16, 16, widgets.VBox(12, glyphs, widgets.HBox(8, save, share, off))))
		root.ShowMessage("Moved to the trash", widgets.Choice{Glyph: assets.GlyphUndo, Label: "Undo"})
		root.Menu(share,
			widgets.Choice{Glyph: assets.GlyphFolder, Label: "Show in folder"},
			widgets.Choice{Glyph: assets.GlyphMail, Label: "Send by mail"})
	})
}

func TestQuestionIsAnsweredByKeysAndKeepsThemFromTheWindow(t *testing.T) {
	golden.App(t)
	root := widgets.NewWindowRoot()
	got := ""
	root.OnKey = func(widgets.Key) bool {
		got += "window "
		return true
	}
	test.NewTempWindow(t, root).Resize(fyne.NewSize(600, 400))
	ask := func() {
		root.Ask("Sure?", "",
			widgets.Choice{Label: "No", Do: func() { got += "no " }},
			widgets.Choice{Label: "Yes", Do: func() { got += "yes " }})
	}
	press := func(keys ...widgets.Key) {
		for _, key := range keys {
			if !root.Key(key) {
				root.Focused().TypedKey(&fyne.KeyEvent{Name: key.Name})
			}
		}
	}
	enter := widgets.Key{Name: fyne.KeyReturn}
	ask()
	press(widgets.Key{Name: fyne.KeyReturn, Repeated: true}, widgets.Key{Name: fyne.KeyLeft}, enter)
	ask()
	press(enter)
	ask()
	press(widgets.Key{Name: fyne.KeyEscape}, enter)
	if got != "no yes window " {
		t.Errorf("got %q", got)
	}
}

func TestShortenedTextFitsAndKeepsItsStart(t *testing.T) {
	golden.App(t)
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[a-zW \n\x{202e}]{0,60}`).Draw(t, "text")
		width := rapid.Float32Range(20, 300).Draw(t, "width")
		got := widgets.Shorten(text, 14, width, fyne.TextStyle{})
		fits := fyne.MeasureText(got, 14, fyne.TextStyle{}).Width <= width
		keepsStart := strings.HasPrefix(widgets.OneLine(text), strings.TrimSuffix(got, "…"))
		if !fits || !keepsStart || strings.ContainsAny(got, "\n\u202e") {
			t.Fatalf("got %q", got)
		}
	})
}
