package typeface

import (
	"bytes"
	"image"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
	"pgregory.net/rapid"

	"snapfall/internal/testdesk/needs"
)

func noSystemFonts() []Source { return nil }

func pixels(f *Fonts, text string) []byte { return f.Layout(text, 24).Lines[0].Mask().Pix }

func TestBuiltInScriptsNeverLookForSystemFonts(t *testing.T) {
	fonts := New(func() []Source {
		t.Error("fonts were scanned")
		return nil
	})
	block := fonts.Layout("Grüße\n\nПривет, κόσμε", 24)
	if len(block.Lines) != 3 || block.Lines[2].Mask().Rect.Min.Y < 2*block.LineHeight {
		t.Errorf("three lines are laid out as %d", len(block.Lines))
	}
	ink := block.Lines[0].Mask().Pix
	if !slices.Contains(ink, 255) || !slices.ContainsFunc(ink, func(a byte) bool { return a > 60 && a < 200 }) {
		t.Error("the text is not solid with smooth edges")
	}
}

func TestOtherScriptsComeFromSystemFonts(t *testing.T) {
	needs.Installed(t, "Chinese, Arabic and Hebrew fonts")
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	system := New(System)
	bare := New(noSystemFonts)
	for _, text := range []string{"截图", "かな", "한글", "مرحبا", "שלום"} {
		if got := pixels(system, text); !slices.Contains(got, 255) || bytes.Equal(got, pixels(bare, text)) {
			t.Errorf("%s is drawn as boxes; install fonts-wqy-microhei and fonts-dejavu-core", text)
		}
	}
	joined := system.Layout("ببب", 24).Width
	apart := 3 * system.Layout("ب", 24).Width
	if joined > apart*3/4 {
		t.Errorf("Arabic letters are not joined: %d wide, and %d apart", joined, apart)
	}
	if at := system.Layout("ab שלום cd", 24).Lines[0].Carets; at[4] <= at[6] || at[1] >= at[6] || at[9] <= at[4] {
		t.Errorf("Hebrew inside English does not run from the right: %v", at)
	}
}

func TestDamagedFontsDoNotPanic(t *testing.T) {
	path := filepath.Join(t.TempDir(), "damaged.ttf")
	rapid.Check(t, func(t *rapid.T) {
		data := slices.Clone(goregular.TTF)
		for range 40 {
			data[rapid.IntRange(0, 30_000).Draw(t, "at")] = rapid.Byte().Draw(t, "byte")
		}
		if rapid.Bool().Draw(t, "cut") {
			data = data[:rapid.IntRange(0, len(data)).Draw(t, "length")]
		}
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		source := Source{Path: path, Has: func(rune) bool { return true }}
		fonts := New(func() []Source { return []Source{source} })
		pixels(fonts, "截 a")
		runRecovering(func() {
			if face := load(source); face != nil {
				fonts.builtIn = face // so that its glyphs are really used
			}
		})
		pixels(fonts, "Quick brown fox, 0123")
	})
}

func TestAnyTextHasACaretForEachPlace(t *testing.T) {
	fonts := New(noSystemFonts)
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.String().Draw(t, "text")
		places := 0
		block := fonts.Layout(text, 18)
		for _, line := range block.Lines {
			line.Mask()
			places += len(line.Carets)
			if slices.Max(line.Carets) > float64(block.Width)+0.01 {
				t.Fatalf("a caret lies outside the block: %v", line.Carets)
			}
		}
		if places != len([]rune(text))+1 {
			t.Fatalf("%q has %d carets", text, places)
		}
	})
}

func TestEachEmojiIsOnePictureInItsPlace(t *testing.T) {
	needs.Installed(t, "an emoji font")
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	fonts := New(System)
	for _, emoji := range []string{"✅", "❌", "🔥", "🎉", "😀", "⚡", "❤️", "👍🏽", "👩‍👩‍👧", "🇩🇪", "1️⃣", "🏳️‍🌈"} {
		block := fonts.Layout("a"+emoji+"b", 40)
		line := block.Lines[0]
		drawn := line.Emoji()
		if len(drawn) != 1 {
			t.Errorf("%s is drawn as %d pictures; install fonts-noto-color-emoji", emoji, len(drawn))
			continue
		}
		room := image.Rect(int(line.Carets[1])-1, 0, int(line.Carets[len(line.Carets)-2])+2, block.LineHeight)
		if box := drawn[0].Rect; !box.In(room) || box.Dy() < 40 || !slices.Contains(drawn[0].Pix, 255) {
			t.Errorf("%s lies at %v, and should fill %v", emoji, box, room)
		}
	}
	for _, text := range []string{"1 # *", "© ™ →", "❤", "⚡\ufe0e"} {
		if len(fonts.Layout(text, 40).Lines[0].Emoji()) > 0 {
			t.Errorf("%s is drawn as emoji", text)
		}
	}
}
