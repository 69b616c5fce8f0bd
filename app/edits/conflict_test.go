package edits

import (
	"errors"
	"os"
	"slices"
	"testing"
	"time"

	"snapfall/capture"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/store/library"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// expectConflict returns a check that a step has met a conflict. The check returns the conflict's Accept.
func expectConflict(t *testing.T, want Reason) func(string, error) (accept func()) {
	return func(_ string, err error) func() {
		t.Helper()
		conflict, ok := errors.AsType[*Conflict](err)
		if !ok || conflict.Reason != want {
			t.Fatalf("got %v, want %v", err, &Conflict{Reason: want})
		}
		return conflict.Accept
	}
}

// edit opens a file as it is now.
func (f *testHost) edit(t *testing.T, g *Group, name string) *Store {
	t.Helper()
	frame, err := imagefile.Open(f.path(name))
	must(t, err)
	return g.Open(f, Source{Path: f.path(name), Frame: frame})
}

func TestChangedOriginalIsNotOverwrittenWithoutConsent(t *testing.T) {
	s, f := open(t, "a.png")
	must(t, os.Symlink("a.png", f.path("link.png")))
	mustSave(t)(s.Replace(shaded(2)))
	f.put(t, "a.png", 9)
	expectConflict(t, Changed)(s.SaveAs(shaded(3), f.path("link.png")))
	accept := expectConflict(t, Changed)(s.Replace(shaded(3)))
	f.expectFiles(t, map[string]uint8{"a.png": 9, "link.png": 9})

	f.put(t, "a.png", 8) // while the question is open
	accept()
	accept = expectConflict(t, Changed)(s.Replace(shaded(3)))
	accept()
	mustSave(t)(s.Replace(shaded(3)))
	mustSave(t)(s.Replace(shaded(4)))
	f.expectFiles(t, map[string]uint8{"a.png": 4, "link.png": 4})
}

func TestContentCountsAndNotTheTime(t *testing.T) {
	s, f := open(t, "a.png")
	must(t, os.Chtimes(f.path("a.png"), time.Time{}, time.Unix(1e9, 0)))
	must(t, s.CheckReplace())
	file, err := os.ReadFile(f.path("a.png"))
	must(t, err)
	file[len(file)/2]++
	must(t, os.WriteFile(f.path("a.png"), file, 0o600))
	must(t, os.Chtimes(f.path("a.png"), time.Time{}, time.Unix(1e9, 0)))
	expectConflict(t, Changed)(s.Replace(shaded(2)))
}

func TestRemovedOriginalDoesNotComeBackWithoutConsent(t *testing.T) {
	s, f := open(t, "a.png")
	must(t, os.Remove(f.path("a.png")))
	accept := expectConflict(t, Removed)(s.Replace(shaded(2)))
	f.expectFiles(t, map[string]uint8{})
	accept()
	mustSave(t)(s.Replace(shaded(2)))
	f.expectFiles(t, map[string]uint8{"a.png": 2})
}

func TestPixelsOlderThanTheFileDoNotReplaceIt(t *testing.T) {
	_, f := open(t, "a.png")
	written, err := os.Stat(f.path("a.png"))
	must(t, err)
	// A preview holds the shot's own pixels, which a JPEG file only comes close to.
	preview := Source{Path: f.path("a.png"), Frame: capture.Frame{NRGBA: shaded(2).Picture}, Saved: written}
	must(t, new(Group).Open(f, preview).CheckReplace())

	f.put(t, "a.png", 9)
	pin := Source{Path: f.path("a.png"), Frame: capture.Frame{NRGBA: shaded(1).Picture}}
	for _, source := range []Source{preview, pin} {
		expectConflict(t, Changed)(new(Group).Open(f, source).Replace(shaded(3)))
	}
	mustSave(t)(f.edit(t, new(Group), "a.png").Replace(shaded(3)))
}

func TestRedactionHoldsAgainstAnotherEditor(t *testing.T) {
	for _, redacted := range []string{"a.png", "link.png", "a_edited.png"} {
		_, f := open(t, "a.png")
		must(t, os.Symlink("a.png", f.path("link.png")))
		f.put(t, "other.png", 1)
		var g Group
		first := f.edit(t, &g, "a.png")
		unrelated := f.edit(t, &g, "other.png")
		mustSave(t)(first.Save(shaded(2)))
		_, copied := first.ForClipboard(shaded(2))
		second := f.edit(t, &g, redacted)
		mustSave(t)(second.Replace(shaded(0, secret)))
		before, err := os.ReadDir(f.dir)
		must(t, err)

		expectConflict(t, Redacted)(first.Replace(shaded(3)))
		expectConflict(t, Redacted)(first.SaveAs(shaded(3), f.path("b.png")))
		expectConflict(t, Redacted)(first.Rescue(shaded(3), f.Folder()))
		accept := expectConflict(t, Redacted)(first.Save(shaded(3)))
		if after, _ := os.ReadDir(f.dir); len(after) != len(before) || !slices.Contains(f.forgotten, copied) {
			t.Errorf("after redacting %s the folder holds %v, and %v is forgotten", redacted, after, f.forgotten)
		}
		must(t, errors.Join(unrelated.CheckReplace(), second.CheckReplace(), f.edit(t, &g, redacted).CheckReplace()))
		accept()
		mustSave(t)(first.Save(shaded(3)))
	}
}

func TestRescueGoesBesideTheOriginalOnlyIfThatShowsAsMuch(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*Store, *testHost)
		want   string
	}{
		"untouched":        {func(*Store, *testHost) {}, "a_edited.png"},
		"changed":          {func(_ *Store, f *testHost) { f.put(t, "a.png", 9) }, "private.png"},
		"deleted":          {func(_ *Store, f *testHost) { must(t, os.Remove(f.path("a.png"))) }, "private.png"},
		"redaction undone": {func(s *Store, _ *testHost) { mustSave(t)(s.Replace(shaded(0, secret))) }, "private.png"},
	} {
		s, f := open(t, "a.png")
		c.change(s, f)
		if path, err := s.Rescue(shaded(2), library.File(f.path("private.png"))); err != nil || path != f.path(c.want) {
			t.Errorf("%s: got %s, %v", name, path, err)
		}
	}
}

func TestWorkKeepsTheDensityOfItsPicture(t *testing.T) {
	_, f := open(t, "a.png")
	source := Source{Path: f.path("a.png"), Frame: capture.Frame{NRGBA: shaded(1).Picture}}
	source.Frame.Density = capture.Density{X: 300, Y: 300}
	s := new(Group).Open(f, source)
	mustSave(t)(s.Replace(shaded(2)))
	replaced, err := imagefile.Open(f.path("a.png"))
	must(t, err)
	copied, _ := s.ForClipboard(shaded(2))
	if replaced.Density.Per(1).X != 300 || copied.Density.X != 300 {
		t.Errorf("the file has %v, and the clipboard %v", replaced.Density, copied.Density)
	}
}
