package cli

import (
	"bytes"
	"encoding/json"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"snapfall/app/flow"
	"snapfall/internal/recognize/specimen"
	"snapfall/internal/testdesk/needs"
)

// note returns a picture of text on a transparent ground.
func note(t *testing.T, text string) *image.RGBA {
	t.Helper()
	navy := color.NRGBA{B: 80, A: 255}
	style := specimen.Style{Font: goregular.TTF, Size: 16, Ink: navy, Background: color.Transparent}
	img, err := style.Render(text)
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func writePNG(t *testing.T, img image.Image) string {
	t.Helper()
	needs.Installed(t, "tesseract")
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "in.png")
	if err := os.WriteFile(path, file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const (
	publicLines = "The meeting is on Friday at ten.\n\n"
	privateLine = "anna.berg@example.org"
)

func TestRedactPaintsAllTheInkOfASecretBlackAndKeepsTheRest(t *testing.T) {
	original := note(t, publicLines+privateLine)
	public := note(t, publicLines)
	term := newTerminal(t)
	code, out, errs := term.run("redact " + writePNG(t, original) + " --lang eng -o /x/out.png")
	if code != exitDone || out != "/a.png\n" || !strings.Contains(errs, "1 place; this can miss things") {
		t.Fatalf("exits %d with %q, %q", code, out, errs)
	}
	result := term.got.Picture
	for y := range original.Rect.Dy() {
		for x := range original.Rect.Dx() {
			got := result.NRGBAAt(x, y)
			if original.At(x, y) != public.At(x, y) && got != (color.NRGBA{A: 255}) {
				t.Fatalf("the secret's pixel %d,%d is %v", x, y, got)
			}
			if y < original.Rect.Dy()/2 && got != color.NRGBAModel.Convert(original.At(x, y)) {
				t.Fatalf("the pixel %d,%d has changed to %v", x, y, got)
			}
		}
	}
}

func TestRedactListsKindsAndPlacesButNeverTheText(t *testing.T) {
	input := writePNG(t, note(t, publicLines+privateLine))
	term := newTerminal(t)
	code, out, errs := term.run("redact --list --lang eng -o /x/out.png " + input)
	if code != exitDone || !strings.HasPrefix(out, "email  ") || strings.Contains(out+errs, "anna") {
		t.Errorf("exits %d with %q, %q", code, out, errs)
	}
	if term.got.Target != nil || !strings.Contains(errs, "writes no image") {
		t.Errorf("writes to %v, and says %q", term.got.Target, errs)
	}
	_, out, errs = term.run("redact --list --json --lang eng " + input)
	var listed []findingJSON
	err := json.Unmarshal([]byte(out), &listed)
	if err != nil || len(listed) != 1 || listed[0].Kind != "email" || listed[0].Width < 100 || errs != "" {
		t.Errorf("prints %q, %q", out, errs)
	}
}

func TestRedactWarnsWhenItFindsNothingAndDropsInvisibleColours(t *testing.T) {
	hidden := image.NewNRGBA(image.Rect(0, 0, 40, 30))
	hidden.SetNRGBA(3, 4, color.NRGBA{R: 200})
	term := newTerminal(t)
	code, out, errs := term.run("redact --json --lang eng -o /x/out.png " + writePNG(t, hidden))
	warns := strings.Contains(out, `"findings": []`) && strings.Contains(out, "can miss")
	if code != exitDone || !warns || errs != "" {
		t.Fatalf("exits %d with %q, %q", code, out, errs)
	}
	if got := term.got.Picture.NRGBAAt(3, 4); got != (color.NRGBA{}) {
		t.Errorf("a transparent pixel is %v", got)
	}
}

func TestRedactWritesNothingIfTextCannotBeRead(t *testing.T) {
	input := writePNG(t, note(t, privateLine))
	term := newTerminal(t)
	code, out, errs := term.run("redact --json --lang xyz -o /x/out.png " + input)
	if code != exitFailed || !strings.Contains(out, string(flow.Failed)) || !strings.Contains(errs, "xyz") {
		t.Errorf("exits %d with %q, %q", code, out, errs)
	}
	if term.got.Target != nil {
		t.Errorf("writes to %v", term.got.Target)
	}
}

func TestRedactNeverReplacesAnAnimationWithItsFirstFrame(t *testing.T) {
	needs.Installed(t, "tesseract")
	frame := image.NewPaletted(image.Rect(0, 0, 40, 30), color.Palette{color.White, color.Black})
	var file bytes.Buffer
	if err := gif.EncodeAll(&file, &gif.GIF{Image: []*image.Paletted{frame, frame}, Delay: []int{1, 1}}); err != nil {
		t.Fatal(err)
	}
	input := filepath.Join(t.TempDir(), "animation")
	if err := os.WriteFile(input, file.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	code, _, errs := newTerminal(t).run("redact " + input + " -o " + input)
	if code != exitUsage || !strings.Contains(errs, "several frames") {
		t.Errorf("exits %d with %q", code, errs)
	}
	code, _, errs = newTerminal(t).run("redact " + input + " --lang eng -o /x/out.png")
	if code != exitDone || !strings.Contains(errs, "first frame") {
		t.Errorf("exits %d with %q", code, errs)
	}
}

func TestRedactNamesMistakesBeforeItReadsAnything(t *testing.T) {
	for line, word := range map[string]string{
		"redact":                    "needs FILE",
		"redact in.png":             "--output",
		"redact in.png out.png":     "-o",
		"redact a.png redact.go":    "one file",
		"redact in.png -o out.gif":  "gif",
		"redact in.png -o - --json": "--json",
	} {
		code, out, errs := newTerminal(t).run(line)
		if code != exitUsage || out != "" || !strings.Contains(errs, word) {
			t.Errorf("%s exits %d with %q, %q", line, code, out, errs)
		}
	}
}
