//go:build !migrated_fynedo

package fontcache

import (
	"runtime"
	"testing"
	"weak"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
)

const emoji = '😀'

func useDefaultFonts(t *testing.T) {
	t.Helper()
	test.NewTempApp(t).Settings().SetTheme(theme.DefaultTheme())
	items.Clear()
}

func TestTrimFreesAllFontsButThatOfPlainText(t *testing.T) {
	useDefaultFonts(t)
	plain := Fonts(fyne.TextStyle{}).ResolveFace('x')
	emojiFace := weak.Make(Fonts(fyne.TextStyle{}).ResolveFace(emoji))
	boldFace := weak.Make(Fonts(fyne.TextStyle{Bold: true}).ResolveFace('x'))
	for range 2 {
		Trim("Copy")
	}
	runtime.GC()
	if emojiFace.Value() != nil || boldFace.Value() != nil {
		t.Error("the emoji font or the bold one is still held")
	}
	if Fonts(fyne.TextStyle{}).ResolveFace('x') != plain {
		t.Error("the font of plain text was loaded again")
	}
}

func TestADroppedFontComesBackWhenALetterNeedsIt(t *testing.T) {
	useDefaultFonts(t)
	for range 2 {
		Trim("Copy")
		fonts := Fonts(fyne.TextStyle{})
		face := fonts.ResolveFace(emoji)
		if _, has := face.NominalGlyph(emoji); !has || fonts.ResolveFace(emoji) != face {
			t.Fatal("the emoji has no font, or one that is loaded each time")
		}
	}
}
