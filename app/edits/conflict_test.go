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

// refused returns a check that a step has met a conflict. The check returns the conflict's Accept.
func refused(t *testing.T, want Reason) func(string, error) (accept func()) {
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
func (f *folder) edit(t *testing.T, g *Group, name string) *Store {
	t.Helper()
	frame, err := imagefile.Open(f.path(name))
	must(t, err)
	return g.Open(f, Source{Path: f.path(name), Frame: frame})
}

func TestChangedOriginalIsNotOverwrittenUnasked(t *testing.T) {
	s, f := open(t, "a.png")
	must(t, os.Symlink("a.png", f.path("link.png")))
	saved(t)(s.Replace(work(2)))
	f.put(t, "a.png", 9)
	refused(t, Changed)(s.SaveAs(work(3), f.path("link.png")))
	accept := refused(t, Changed)(s.Replace(work(3)))
	f.holds(t, map[string]uint8{"a.png": 9, "link.png": 9})

	f.put(t, "a.png", 8) // while the question is open
	accept()
	accept = refused(t, Changed)(s.Replace(work(3)))
	accept()
	saved(t)(s.Replace(work(3)))
	saved(t)(s.Replace(work(4)))
	f.holds(t, map[string]uint8{"a.png": 4, "link.png": 4})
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
	refused(t, Changed)(s.Replace(work(2)))
}

func TestRemovedOriginalDoesNotComeBackUnasked(t *testing.T) {
	s, f := open(t, "a.png")
	must(t, os.Remove(f.path("a.png")))
	accept := refused(t, Removed)(s.Replace(work(2)))
	f.holds(t, map[string]uint8{})
	accept()
	saved(t)(s.Replace(work(2)))
	f.holds(t, map[string]uint8{"a.png": 2})
}

func TestPixelsOlderThanTheFileDoNotReplaceIt(t *testing.T) {
	_, f := open(t, "a.png")
	written, err := os.Stat(f.path("a.png"))
	must(t, err)
	// A preview holds the shot's own pixels, which a JPEG file only comes close to.
	preview := Source{Path: f.path("a.png"), Frame: capture.Frame{NRGBA: work(2).Picture}, Saved: written}
	must(t, new(Group).Open(f, preview).CheckReplace())

	f.put(t, "a.png", 9)
	pin := Source{Path: f.path("a.png"), Frame: capture.Frame{NRGBA: work(1).Picture}}
	for _, source := range []Source{preview, pin} {
		refused(t, Changed)(new(Group).Open(f, source).Replace(work(3)))
	}
	saved(t)(f.edit(t, new(Group), "a.png").Replace(work(3)))
}

func TestRedactionHoldsAgainstAnotherEditor(t *testing.T) {
	for _, redacted := range []string{"a.png", "link.png", "a_edited.png"} {
		_, f := open(t, "a.png")
		must(t, os.Symlink("a.png", f.path("link.png")))
		f.put(t, "other.png", 1)
		var g Group
		first := f.edit(t, &g, "a.png")
		unrelated := f.edit(t, &g, "other.png")
		saved(t)(first.Save(work(2)))
		_, copied := first.ForClipboard(work(2))
		second := f.edit(t, &g, redacted)
		saved(t)(second.Replace(work(0, secret)))
		before, err := os.ReadDir(f.dir)
		must(t, err)

		refused(t, Redacted)(first.Replace(work(3)))
		refused(t, Redacted)(first.SaveAs(work(3), f.path("b.png")))
		refused(t, Redacted)(first.Rescue(work(3), f.Folder()))
		accept := refused(t, Redacted)(first.Save(work(3)))
		if after, _ := os.ReadDir(f.dir); len(after) != len(before) || !slices.Contains(f.forgotten, copied) {
			t.Errorf("after redacting %s the folder holds %v, and %v is forgotten", redacted, after, f.forgotten)
		}
		must(t, errors.Join(unrelated.CheckReplace(), second.CheckReplace(), f.edit(t, &g, redacted).CheckReplace()))
		accept()
		saved(t)(first.Save(work(3)))
	}
}

func TestRescueGoesBesideTheOriginalOnlyIfThatShowsAsMuch(t *testing.T) {
	for name, c := range map[string]struct {
		meanwhile func(*Store, *folder)
		want      string
	}{
		"untouched":        {func(*Store, *folder) {}, "a_edited.png"},
		"changed":          {func(_ *Store, f *folder) { f.put(t, "a.png", 9) }, "private.png"},
		"deleted":          {func(_ *Store, f *folder) { must(t, os.Remove(f.path("a.png"))) }, "private.png"},
		"redaction undone": {func(s *Store, _ *folder) { saved(t)(s.Replace(work(0, secret))) }, "private.png"},
	} {
		s, f := open(t, "a.png")
		c.meanwhile(s, f)
		if path, err := s.Rescue(work(2), library.File(f.path("private.png"))); err != nil || path != f.path(c.want) {
			t.Errorf("%s: got %s, %v", name, path, err)
		}
	}
}

func TestWorkKeepsTheDensityOfItsPicture(t *testing.T) {
	_, f := open(t, "a.png")
	source := Source{Path: f.path("a.png"), Frame: capture.Frame{NRGBA: work(1).Picture}}
	source.Frame.Density = capture.Density{X: 300, Y: 300}
	s := new(Group).Open(f, source)
	saved(t)(s.Replace(work(2)))
	replaced, err := imagefile.Open(f.path("a.png"))
	must(t, err)
	copied, _ := s.ForClipboard(work(2))
	if replaced.Density.Per(1).X != 300 || copied.Density.X != 300 {
		t.Errorf("the file has %v, and the clipboard %v", replaced.Density, copied.Density)
	}
}
