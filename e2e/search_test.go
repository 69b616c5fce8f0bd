package e2e

import (
	"bytes"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"golang.org/x/image/font/gofont/goregular"

	"snapfall/app/service"
	"snapfall/internal/recognize/specimen"
	"snapfall/internal/testdesk/needs"
)

const (
	searchIndex = ".cache/snapfall/search"
	inEnglish   = "text_languages = ['eng']\n"
)

// addText puts a picture of a line of text into the folder.
func (s *session) addText(name, text string) (path string) {
	s.t.Helper()
	style := specimen.Style{Font: goregular.TTF, Size: 24, Ink: color.Black, Background: color.White}
	picture, err := style.Render(text)
	s.check(err)
	path = s.Path("Pictures/Screenshots", name)
	s.check(os.MkdirAll(filepath.Dir(path), 0o700))
	s.writePNG("draft", picture)
	s.check(os.Rename(s.Path("draft"), path))
	return path
}

// indexHolds reports whether any file of the search index has the word.
func (s *session) indexHolds(word string) bool {
	files, _ := filepath.Glob(s.Path(searchIndex, "*"))
	return slices.ContainsFunc(files, func(path string) bool {
		data, _ := os.ReadFile(path)
		return bytes.Contains(data, []byte(word))
	})
}

func (s *session) hasIndex() bool {
	_, err := os.Stat(s.Path(searchIndex))
	return err == nil
}

// awaitSearchStatus waits longer than usual and asks less often, since the reader gets only the time that is left over.
func (s *session) awaitSearchStatus(want service.SearchStatus) {
	s.t.Helper()
	for limit := time.Now().Add(3 * time.Minute); ; time.Sleep(200 * time.Millisecond) {
		status, err := s.status()
		if err == nil && status.Search == want {
			return
		}
		if time.Now().After(limit) {
			s.t.Fatalf("search is at %+v, and not at %+v (%v)", status.Search, want, err)
		}
	}
}

// hitMarks returns the bounds of what has the colour of a hit's outline.
func (s *session) hitMarks(area image.Rectangle) (bounds image.Rectangle) {
	screen := s.readScreen(area)
	for y := screen.Rect.Min.Y; y < screen.Rect.Max.Y; y++ {
		for x := screen.Rect.Min.X; x < screen.Rect.Max.X; x++ {
			if c := screen.RGBAAt(x, y); c.R > 230 && c.G > 110 && c.G < 170 && c.B < 70 {
				bounds = bounds.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return bounds
}

// This test runs alone: beside others, a reader of the lowest priority would get no time.
func TestHistoryTurnsSearchOnAndFindsAndMarksText(t *testing.T) {
	needs.Installed(t, "tesseract")
	s := desktop(t)
	expectOpened := s.mockOpener()
	s.configure(inEnglish + noFeedback)
	bill := s.addText("a.png", "Please pay this invoice")
	s.addText("b.png", "Minutes of the meeting")
	s.startDaemon()
	s.snap("history")
	window := s.awaitFocus("Screenshots")
	if s.hasIndex() {
		t.Error("there is an index before search is on")
	}
	s.awaitWords("Find screenshots by their text")
	s.clickOn(window.Max.Sub(image.Pt(95, 79)))
	s.awaitWords("unencrypted")
	s.xdo("key Return")
	s.awaitSearchStatus(service.SearchStatus{Enabled: true, Total: 2, Indexed: 2})

	s.xdo("type VOICE")
	middle := tileAt(window, 0)
	lastWord := image.Rect(40, -25, 125, 25).Add(middle)
	s.await("a mark on the last word of the first thumbnail", func() bool {
		marks := s.hitMarks(window)
		return !marks.Empty() && marks.In(lastWord)
	})
	s.xdo("key Return")
	expectOpened(bill)
	s.xdo("key Delete")
	s.await("the words to leave the disk", func() bool { return !s.indexHolds("invoice") })
	s.xdo("key Escape key Escape")

	selector := s.spawn("region")
	s.awaitSelector()
	s.addText("c.png", "Another invoice")
	s.awaitSearchStatus(
		service.SearchStatus{Enabled: true, Total: 2, Indexed: 1, Waiting: 1, Resting: service.Capturing})
	s.xdo("key Escape")
	selector.fails(3)
	s.awaitSearchStatus(service.SearchStatus{Enabled: true, Total: 2, Indexed: 2})
	if !s.indexHolds("another invoice") {
		t.Error("the new picture has not been read")
	}

	s.configure(inEnglish)
	s.await("the index to go", func() bool { return !s.hasIndex() })
}

func TestSearchCommandReadsAndForgetsWithoutTheBackgroundProcess(t *testing.T) {
	t.Parallel()
	needs.Installed(t, "tesseract")
	s := desktop(t)
	s.configure(inEnglish)
	secret := s.addText("a.png", "Write to anna@example.org today")
	s.spawn("search", "anna").fails(1, "search is off")
	if said := s.snap("config", "set", "search.enabled", "true"); !containsAll(said, "unencrypted", searchIndex) {
		t.Errorf("turning it on says %q", said)
	}
	withoutDisplay := s.Command(s.binary, "search", "ANNA", "writ")
	withoutDisplay.Env = append(withoutDisplay.Env, "DISPLAY=")
	if got := s.launch(withoutDisplay).succeeds(); got != secret {
		t.Errorf("it finds %q", got)
	}

	redacted := s.spawn("redact", secret, "--output", secret).result()
	if redacted.code != 0 || s.indexHolds("anna") {
		t.Errorf("the word is still on the disk after %+v", redacted)
	}
	s.spawn("search", "anna").fails(1, "no screenshot")

	shards, _ := filepath.Glob(s.Path(searchIndex, "*.words"))
	s.check(os.Truncate(shards[0], 30))
	s.snap("screen", "--output", s.Path("screen.png"))
	if got := s.snap("search", "write"); got != secret {
		t.Errorf("after damage, it finds %q", got)
	}
	s.snap("config", "set", "search.enabled", "false")
	if s.hasIndex() {
		t.Error("the index is still there")
	}
}
