package recognize

import (
	"fmt"
	"image"
	"image/color"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/picture"
	"snapfall/internal/recognize/specimen"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
)

func panel(t *testing.T, font []byte, size int, ink, background color.Color, text string) *image.RGBA {
	t.Helper()
	img, err := specimen.Style{Font: font, Size: size, Ink: ink, Background: background}.Render(text)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func expectText(t *testing.T, img image.Image, want string, maxErrorRate float64) {
	t.Helper()
	needs.Installed(t, "tesseract")
	got, err := Text(t.Context(), picture.FrameOf(img), []string{english})
	if rate := specimen.ErrorRate(got, want); err != nil || rate > maxErrorRate {
		t.Errorf("%.1f%% of the characters are wrong (%v):\n%s", 100*rate, err, got)
	}
}

func TestSmallTextOnLightAndDarkPanels(t *testing.T) {
	for size, bound := range map[int]float64{9: 0.05, 11: 0.02, 13: 0.02} {
		t.Run(fmt.Sprint(size, "px"), func(t *testing.T) {
			expectText(t, specimen.Stack(
				panel(t, goregular.TTF, size, color.Black, color.White, specimen.Prose),
				panel(t, gomono.TTF, size, color.Gray{200}, color.Gray{30}, specimen.Terminal),
			), specimen.Prose+"\n"+specimen.Terminal, bound)
		})
	}
}

func TestHeadingFaintTextAndButtonAreAllRead(t *testing.T) {
	window := specimen.Stack(
		panel(t, gobold.TTF, 64, color.Black, color.White, "Welcome home"),
		panel(t, goregular.TTF, 13, color.Gray{180}, color.White, "Nothing has been shared with you yet\n\n\n"),
	)
	button := panel(t, goregular.TTF, 13, color.White, color.RGBA{30, 100, 220, 255}, "Continue")
	paste(window, button, 32, window.Rect.Dy()-45)
	expectText(t, window, "Welcome home Nothing has been shared with you yet Continue", 0.02)
}

func TestOneWordCroppedTightly(t *testing.T) {
	word := panel(t, goregular.TTF, 14, color.White, color.Black, "Password")
	expectText(t, word.SubImage(word.Rect.Inset(6)), "Password", 0)
}

func TestTextOnTransparency(t *testing.T) {
	for _, ink := range []color.Color{color.Black, color.White} {
		const text = "Seen through glass"
		expectText(t, panel(t, goregular.TTF, 14, ink, color.Transparent, text), text, 0)
	}
}

func TestInstalledLanguagesAreUsedByDefault(t *testing.T) {
	needs.Installed(t, "tesseract with German")
	const want = "Größere Änderungen müssen geprüft werden\nThe second line is in English"
	languages, err := Languages(t.Context())
	if err != nil || !slices.Contains(languages, "deu") || slices.Contains(languages, "osd") {
		t.Fatalf("got %q, %v; this test needs German", languages, err)
	}
	t.Setenv("LANGUAGE", "de")
	t.Setenv("LC_ALL", "de_DE.UTF-8")
	img := panel(t, goregular.TTF, 14, color.Black, color.White, want)
	if got, err := Text(t.Context(), picture.Opaque(img), nil); got != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestPictureWithoutTextGivesNothing(t *testing.T) {
	needs.Installed(t, "tesseract")
	for _, img := range []image.Image{
		image.NewGray(image.Rect(0, 0, 1, 1)),
		image.NewNRGBA(image.Rect(0, 0, 300, 200)),
		testdesk.Photo(image.Pt(400, 300)),
	} {
		if got, err := Text(t.Context(), picture.FrameOf(img), []string{english}); got != "" || err != nil {
			t.Errorf("%v gives %q, %v", img.Bounds(), got, err)
		}
	}
}

func TestPictureTooLargeForTesseractIsRefused(t *testing.T) {
	needs.Installed(t, "tesseract")
	_, err := Text(t.Context(), picture.Frame{NRGBA: &image.NRGBA{Rect: image.Rect(0, 0, 11000, 10000)}}, nil)
	if err == nil || !strings.Contains(err.Error(), "crop it") {
		t.Errorf("got %v", err)
	}
}

func TestChoiceOfLanguages(t *testing.T) {
	const many = "afr chi_sim chi_tra deu eng fra nor"
	for _, c := range []struct{ installed, locales, want string }{
		{"deu eng", "", "eng, then deu"},
		{"deu eng fra", "fr-CA", "fra eng, then deu"},
		{"jpn", "en-US", "jpn"},
		{many, "C", "eng"},
		{many, "de-AT de en", "deu eng"},
		{many, "zh-TW nb-NO", "chi_tra nor eng"},
		{many, "zh-CN", "chi_sim eng"},
		{"afr deu fra ita nor", "ja", "afr deu fra ita"},
	} {
		choice := chooseLanguages(strings.Fields(c.installed), strings.Fields(c.locales))
		got := strings.Join(choice.usual, " ")
		if len(choice.spare) > 0 {
			got += ", then " + strings.Join(choice.spare, " ")
		}
		if got != c.want {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}

func TestChineseGetsNoSpaces(t *testing.T) {
	l := Line{Words: []Word{{Text: "保存"}, {Text: "图片"}, {Text: "，"}, {Text: "用"}, {Text: "PNG"}, {Text: "file"}}}
	if got := l.Text(); got != "保存图片，用 PNG file" {
		t.Errorf("got %q", got)
	}
}

func TestTableInAFrameIsReadAcross(t *testing.T) {
	var rows []string
	for i, name := range strings.Fields("alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima") {
		rows = append(rows, fmt.Sprintf("%-16s %-14d running", name, 4096+37*i))
	}
	want := strings.Join(rows, "\n")
	table := panel(t, gomono.TTF, 14, color.White, color.Black, want)
	for y := range table.Rect.Dy() {
		table.Set(2, y, color.White)
		table.Set(110, y, color.White)
	}
	expectText(t, table, want, 0.02)
}

func TestSidebarIsNotMixedIntoTheArticle(t *testing.T) {
	const menu = "Contents\nHistory\nReception\nTimeline\nReferences\nExternal links\nFurther reading\nNotes"
	article := specimen.Prose + "\n" + specimen.Prose
	window := pattern(image.Pt(700, 260), func(int, int) bool { return false })
	paste(window, panel(t, goregular.TTF, 12, color.Black, color.White, menu), 10, 10)
	paste(window, panel(t, goregular.TTF, 15, color.Black, color.White, article), 180, 10)
	expectText(t, window, menu+"\n"+article, 0.02)
}

func TestKeyThatIsNoWordIsKept(t *testing.T) {
	const key = "xQ7vKp2ZrT9wYb4NcH8dJf3G"
	expectText(t, panel(t, gomono.TTF, 13, color.Black, color.White, key), key, 0.15)
}

func TestBlankLinesAreThoseOfThePicture(t *testing.T) {
	needs.Installed(t, "tesseract")
	const want = "short\nthen a row that goes on much further\nshort again\n\nand one more after a gap\nthe end"
	img := panel(t, gomono.TTF, 14, color.Black, color.White, want)
	if got, err := Text(t.Context(), picture.Opaque(img), []string{english}); got != want {
		t.Errorf("got %q, %v", got, err)
	}
}
