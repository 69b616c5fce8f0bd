package edits

import (
	"image"
	"image/color"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/store/library"
)

// testHost is a Host with real files.
type testHost struct {
	dir       string
	worker    *library.Worker
	forgotten []time.Time
}

func (f *testHost) Write(
	frame capture.Frame, taken time.Time, target library.Target, format library.Format,
) (string, error) {
	saved := <-f.worker.Save(library.Shot{Frame: frame, Taken: taken, Target: target, Format: format})
	return saved.Path, saved.Err
}

func (f *testHost) Folder() library.Target { return library.Beside{Path: f.path("new")} }

func (f *testHost) Forget(_ string, taken time.Time) { f.forgotten = append(f.forgotten, taken) }

func (f *testHost) path(name string) string { return filepath.Join(f.dir, name) }

// open starts the work on a file of that name, whose shade is 1.
func open(t *testing.T, name string) (*Store, *testHost) {
	t.Helper()
	worker := library.NewWorker(library.Options{Budget: 1 << 20, Timeout: time.Minute})
	f := &testHost{dir: t.TempDir(), worker: worker}
	f.put(t, name, 1)
	return New(f, f.path(name), time.Time{}), f
}

func (f *testHost) put(t *testing.T, name string, shade uint8) {
	t.Helper()
	frame := capture.Frame{NRGBA: shaded(shade).Picture}
	if _, err := f.Write(frame, time.Now(), library.File(f.path(name)), library.PNG); err != nil {
		t.Fatal(err)
	}
}

// shaded returns a picture of one gray pixel, by which the tests recognize it.
func shaded(shade uint8, hidden ...image.Rectangle) annotate.Result {
	picture := image.NewNRGBA(image.Rect(0, 0, 1, 1))
	picture.Set(0, 0, color.Gray{Y: shade})
	return annotate.Result{Picture: picture, Hidden: hidden}
}

var secret = image.Rect(0, 0, 1, 1)

// expectFiles checks the name and the shade of every file in the folder.
func (f *testHost) expectFiles(t *testing.T, want map[string]uint8) {
	t.Helper()
	paths, _ := filepath.Glob(f.path("*"))
	got := map[string]uint8{}
	for _, path := range paths {
		frame, err := imagefile.Open(path)
		if err != nil {
			t.Fatal(err)
		}
		got[filepath.Base(path)] = frame.Pix[0]
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func mustSave(t *testing.T) func(string, error) {
	return func(_ string, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestSaveKeepsOneCopyUpToDate(t *testing.T) {
	s, f := open(t, "a.png")
	mustSave(t)(s.Save(shaded(2)))
	mustSave(t)(s.Save(shaded(3)))
	f.expectFiles(t, map[string]uint8{"a.png": 1, "a_edited.png": 3})
	mustSave(t)(s.SaveAs(shaded(4), f.path("b")))
	mustSave(t)(s.Save(shaded(5)))
	f.expectFiles(t, map[string]uint8{"a.png": 1, "a_edited.png": 3, "b.png": 5})
}

func TestSaveLeavesACopyThatOthersHaveChanged(t *testing.T) {
	s, f := open(t, "a.png")
	mustSave(t)(s.Save(shaded(2)))
	f.put(t, "a_edited.png", 9)
	path, err := s.Save(shaded(3))
	mustSave(t)(path, err)
	f.expectFiles(t, map[string]uint8{"a.png": 1, "a_edited.png": 9, filepath.Base(path): 3})
}

func TestPictureWithoutAFileGoesToTheFolder(t *testing.T) {
	_, f := open(t, "a.png")
	s := New(f, "", time.Now())
	mustSave(t)(s.Save(shaded(2)))
	if path, forCopy := s.Original(); path+forCopy != "" || s.IsOriginal("") {
		t.Errorf("it has the original %q and the name %q for a copy", path, forCopy)
	}
	f.expectFiles(t, map[string]uint8{"a.png": 1, "new.png": 2})
}

func TestOnlyARedactionReachesTheEarlierCopy(t *testing.T) {
	s, f := open(t, "a.png")
	mustSave(t)(s.Save(shaded(2)))
	mustSave(t)(s.Replace(shaded(3)))
	f.expectFiles(t, map[string]uint8{"a.png": 3, "a_edited.png": 2})
	mustSave(t)(s.Replace(shaded(4, secret)))
	f.expectFiles(t, map[string]uint8{"a.png": 4, "a_edited.png": 4})
}

func TestOriginalThatCannotBeWrittenGivesWayToPNG(t *testing.T) {
	s, f := open(t, "a.gif")
	mustSave(t)(s.SaveAs(shaded(2, secret), f.path("a.gif")))
	mustSave(t)(s.Replace(shaded(3, secret)))
	f.expectFiles(t, map[string]uint8{"a.png": 3})
}

func TestOriginalIsKnownUnderAnotherName(t *testing.T) {
	s, f := open(t, "a.png")
	if err := os.Link(f.path("a.png"), f.path("b.png")); err != nil {
		t.Fatal(err)
	}
	f.put(t, "c.png", 1)
	if !s.IsOriginal(f.path("b.png")) || s.IsOriginal(f.path("c.png")) {
		t.Error("the original is not told from another file with the same picture")
	}
}

func TestClipboardCopyIsForgottenOnceMoreIsHidden(t *testing.T) {
	s, f := open(t, "a.png")
	_, copied := s.ForClipboard(shaded(2, secret))
	f.forgotten = nil
	mustSave(t)(s.Save(shaded(3, secret)))
	if slices.Contains(f.forgotten, copied) {
		t.Error("a copy that hides as much was forgotten")
	}
	mustSave(t)(s.Save(shaded(4, secret, secret.Add(image.Pt(5, 5)))))
	if !slices.Contains(f.forgotten, copied) {
		t.Error("a copy that hides less was kept")
	}
}
