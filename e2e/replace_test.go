package e2e

import (
	"image"
	"image/color"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/image/colornames"
)

// awaitPicture waits until a file shows a picture.
func (s *session) awaitPicture(name string, want *image.RGBA) {
	s.t.Helper()
	s.await(name+" to be replaced", func() bool { return difference(s.load(s.Path(name)), want, 0).Empty() })
}

func TestFirstEditorDoesNotUndoTheRedactionOfASecond(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	area := image.Rect(100, 100, 300, 160)
	s.writePNG("page.png", over(blankPage(), pattern(area, 40)))
	first := s.edit("page.png")
	first.drag(350, 200, 500, 300)
	first.do("key Escape")
	drawn := first.shown()
	first.do("key ctrl+r")
	first.do("key Return")
	s.awaitPicture("page.png", drawn)

	first.do("windowunmap --sync %s", first.id)
	second := s.edit("page.png")
	second.do("key x")
	second.drag(area.Max.X, area.Max.Y, area.Min.X, area.Min.Y)
	second.do("key ctrl+r")
	second.do("key Return")
	redacted := over(drawn, solid(area, color.Black))
	s.awaitPicture("page.png", redacted)
	second.xdo("key ctrl+w")
	second.awaitClosed()

	first.do("windowmap --sync %[1]s windowactivate --sync %[1]s", first.id)
	first.drag(350, 300, 500, 200)
	for _, step := range []string{"ctrl+r", "ctrl+s", "ctrl+c"} {
		first.do("key %s", step)
		first.do("key Return")
	}
	if s.paste("image/png") != "" {
		t.Error("the secret is on the clipboard")
	}
	s.snap("quit")
	s.expect(s.Path("page.png"), redacted)
	if copies, _ := filepath.Glob(s.Path("page_*")); len(copies) > 0 {
		t.Errorf("the secret is in %v", copies)
	}
}

func TestFileThatAnotherProgramHasChangedIsReplacedOnlyOnRequest(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	s.writePNG("page.png", blankPage())
	e := s.edit("page.png")
	e.drag(50, 50, 200, 200)
	e.do("key Escape")
	drawn := e.shown()
	theirs := solid(blankPage().Rect, colornames.Teal)
	s.writePNG("page.png", theirs)
	e.do("key ctrl+r")
	e.do("key Return")
	s.expect(e.awaitFile("page_edited.png"), drawn)
	s.expect(s.Path("page.png"), theirs)
	e.do("key ctrl+r")
	e.do("key Left Return")
	s.awaitPicture("page.png", drawn)

	s.check(os.Remove(s.Path("page.png")))
	e.do("key ctrl+r")
	e.do("key Return")
	if _, err := os.Stat(s.Path("page.png")); err == nil {
		t.Error("the deleted file is back")
	}
}

func TestPreviewReplacesItsOwnJPEGButNotANewerOne(t *testing.T) {
	t.Parallel()
	s := editorDesktop(t)
	s.configure(longPreview)
	s.writePNG("page.png", over(blankPage(), pattern(image.Rect(100, 100, 300, 160), 40)))
	for _, changed := range []bool{false, true} {
		path := s.snap("show", "page.png", "--format", "jpeg")
		if changed {
			s.check(s.Run("mogrify", "-negate", path))
		}
		before, err := os.Stat(path)
		s.check(err)
		isReplaced := func() bool {
			now, err := os.Stat(path)
			return err == nil && !os.SameFile(before, now)
		}
		s.clickChip(chipEdit)
		s.awaitFocus("Editor")
		s.awaitStill()
		e := &editorWindow{session: s}
		e.do("key ctrl+r")
		e.do("key Return")
		if changed {
			s.await("a copy", func() bool { return len(s.files()) == 3 })
		} else {
			s.await("the file to be replaced", isReplaced)
		}
		if changed && isReplaced() {
			t.Error("the newer file was overwritten")
		}
		e.xdo("key ctrl+w")
		e.awaitClosed()
	}
}
