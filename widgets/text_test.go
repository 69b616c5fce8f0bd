package widgets

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
)

func TestLinesBreakWhereTheirLanguageAllows(t *testing.T) {
	for _, c := range []struct {
		text string
		fit  int
		want string
	}{
		{"one two three", 9, "one two"},
		{"保存する。次へ", 4, "保存す"},
		{"ここからそのショートカット", 7, "ここからその"},
		{"ここにあるのはSnapfallです", 10, "ここにあるのは"},
	} {
		runes := []rune(c.text)
		end := lineEnd(runes, func(runes []rune) int { return min(c.fit, len(runes)) })
		if got := string(runes[:end]); got != c.want {
			t.Errorf("the first line of %q is %q, want %q", c.text, got, c.want)
		}
	}
}

func TestANoBreakSpaceKeepsPunctuationWithItsWord(t *testing.T) {
	test.NewTempApp(t)
	width := fyne.MeasureText("Remplacer le fichier ", 14, fyne.TextStyle{}).Width
	got := wrap("Remplacer le fichier\u00a0?", 14, width, 3)
	if want := []string{"Remplacer le", "fichier\u00a0?"}; !slices.Equal(got, want) {
		t.Errorf("the lines are %q, want %q", got, want)
	}
}
