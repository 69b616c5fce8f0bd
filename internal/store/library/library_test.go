package library

import (
	"context"
	"errors"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"snapfall/internal/picture"

	"go.uber.org/goleak"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func shotTo(target Target) Shot {
	grey := image.NewGray(image.Rect(5, 5, 45, 35))
	return Shot{
		Frame:   picture.FrameOf(grey),
		Taken:   time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC),
		Format:  PNG,
		Quality: 90,
		Target:  target,
	}
}

func newTestWorker(rescue ...string) *Worker {
	return NewWorker(Options{Software: "Snapfall", Rescue: rescue, Budget: 8000, Timeout: time.Minute})
}

func load(t *testing.T, path string) (image.Image, string) {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	img, kind, err := image.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	return img, kind
}

func TestShotsOfOneSecondAreNumberedInOrder(t *testing.T) {
	dir := t.TempDir()
	w := newTestWorker()
	shot := shotTo(Folder{Dir: dir, Name: "%Y/{width}x{height}.png"})
	first := w.Save(shot)
	second := w.Save(shot)
	for want, result := range map[string]Result{"2026/40x30.png": <-first, "2026/40x30_2.png": <-second} {
		if result.Err != nil || result.Path != filepath.Join(dir, want) {
			t.Errorf("got %+v, want %s", result, want)
		}
	}
}

func TestTransparencyTurnsWhiteInJPEG(t *testing.T) {
	shot := shotTo(Folder{Dir: t.TempDir(), Name: DefaultPattern})
	shot.Frame = picture.FrameOf(image.NewNRGBA(image.Rect(0, 0, 8, 8)))
	shot.Format = JPEG
	path := (<-newTestWorker().Save(shot)).Path
	img, kind := load(t, path)
	isWhite := color.GrayModel.Convert(img.At(3, 3)) == color.Gray{255}
	if kind != "jpeg" || filepath.Ext(path) != ".jpg" || !isWhite {
		t.Errorf("%s is %s and holds %v", path, kind, img.At(3, 3))
	}
}

func expectRescued(t *testing.T, result Result, cause string) string {
	t.Helper()
	failure, ok := errors.AsType[*SaveError](result.Err)
	if !ok || result.Path != "" {
		t.Fatalf("got %+v, want a SaveError and no path", result)
	}
	if !strings.Contains(failure.Error(), cause) || !strings.Contains(failure.Error(), failure.Rescued) {
		t.Fatalf("got %+v, want a rescue because of %q", result, cause)
	}
	if _, kind := load(t, failure.Rescued); kind != "png" {
		t.Errorf("rescued as %s", kind)
	}
	return failure.Rescued
}

// blocked is a target that does not return until it is closed.
type blocked chan struct{}

func (b blocked) put(context.Context, saveRequest) (string, error) {
	<-b
	return "late", nil
}
func (blocked) String() string { return "blocked" }

func TestBlockedFolderTimesOut(t *testing.T) {
	target := make(blocked)
	w := newTestWorker(t.TempDir())
	defer close(target)
	w.opts.Timeout = time.Second
	expectRescued(t, <-w.Save(shotTo(target)), "no answer")
	w.opts.Timeout = time.Hour // the second shot must not wait again
	expectRescued(t, <-w.Save(shotTo(target)), "no answer")
}

func TestRoomWaitsForTheBacklogAndNothingIsDropped(t *testing.T) {
	target := make(blocked)
	w := newTestWorker()
	results := []<-chan Result{w.Save(shotTo(target)), w.Save(shotTo(target))}
	shortCtx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if err := w.Room(shortCtx); err == nil || w.Backlog() != (Backlog{Shots: 2, Bytes: 9600}) {
		t.Errorf("over budget: %v with %+v", err, w.Backlog())
	}
	close(target)
	if err := w.Room(t.Context()); err != nil {
		t.Error(err)
	}
	for i, result := range results {
		if saved := <-result; saved.Err != nil || saved.Path != "late" {
			t.Errorf("shot %d gives %+v", i, saved)
		}
	}
}

func TestInvalidPatternErrorsNameTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"a%Q":     "%Q",
		"100%":    "%",
		"{titel}": "{titel}",
		"{title":  "brace",
		"":        "inside",
		"../x":    "inside",
		"/x":      "inside",
		"a/":      "inside",
	} {
		if _, err := ParsePattern(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want a word on %s", text, err, want)
		}
	}
}

func TestAnyTitleGivesOneSafeName(t *testing.T) {
	awkward := rapid.SampledFrom([]string{
		"..", "../../x", "CON", "nul.txt", " . ", "%Y{app}", "a\\b:c", "\xff", strings.Repeat("😀", 1000),
	})
	rapid.Check(t, func(t *rapid.T) {
		shot := shotTo(nil)
		shot.Title = rapid.OneOf(awkward, rapid.String()).Draw(t, "title")
		name, err := Pattern("{title}").expand(shot)
		fits := name != "" && len(name) <= maxNameBytes
		plain := utf8.ValidString(name) && !strings.ContainsAny(name, "<>:\"/\\|?*\x00\n")
		if err != nil || !fits || !plain || reservedName.MatchString(name) || strings.Trim(name, ". ") != name {
			t.Fatalf("got %q, %v", name, err)
		}
	})
}

func TestAcceptedPatternStaysInsideTheFolder(t *testing.T) {
	pieces := rapid.SampledFrom([]string{
		"%", "%Y", "%D", "%n", "%%", "%-d", "/", ".", "..", "{", "}", "{app}", "a", " ", ".png",
	})
	rapid.Check(t, func(t *rapid.T) {
		pattern, err := ParsePattern(strings.Join(rapid.SliceOfN(pieces, 1, 5).Draw(t, "pieces"), ""))
		if err != nil {
			return
		}
		name, err := pattern.expand(shotTo(nil))
		if err != nil || !filepath.IsLocal(name) || filepath.Clean(name) != name {
			t.Fatalf("%q gives %q, %v", pattern, name, err)
		}
	})
}
