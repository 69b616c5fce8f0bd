package actions_test

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui/uitest"
	"snapfall/assets"
)

const film = "all frames of the film"

// recording returns a recording as the preview has it, with its first frame.
func (f *fixture) recording(name string) actions.Picture {
	return actions.Picture{Path: f.write(name, []byte(film)), Frame: uitest.Frame(8, 6)}
}

func (f *fixture) answer(name string) {
	f.AskSavePath = func(context.Context, string) (string, error) { return filepath.Join(f.dir, name), nil }
}

func (f *fixture) expectFile(name, want string) {
	f.t.Helper()
	if data, err := os.ReadFile(filepath.Join(f.dir, name)); err != nil || string(data) != want {
		f.t.Errorf("%s holds %.30q (%v), want %q", name, data, err, want)
	}
}

func TestEachKindOfPictureHasItsOwnActions(t *testing.T) {
	forRecordings := []string{"Play", "Copy", "Share", "Delete"}
	for path, want := range map[string][]string{
		"":        {"Copy", "Edit", "Share", "Pin", "Text"},
		"/a.png":  {"Copy", "Edit", "Share", "Pin", "Text", "Delete"},
		"/a.mp4":  forRecordings,
		"/a.WEBM": forRecordings,
		"/a.gif":  forRecordings,
	} {
		var labels []string
		for _, action := range actions.For(actions.Picture{Path: path}) {
			labels = append(labels, action.Label)
		}
		if !slices.Equal(labels, want) {
			t.Errorf("%q has %q, want %q", path, labels, want)
		}
	}
}

func TestARecordingIsCopiedAsItsFileAlone(t *testing.T) {
	for _, name := range []string{"a.mp4", "a.webm", "a.gif"} {
		f := newFixture(t, "")
		picture := f.recording(name)
		err := f.Copy(picture)
		if err != nil || f.clipboard.file != picture.Path || f.clipboard.picture.PNG != nil {
			t.Errorf("%s: the clipboard has %+v: %v", name, f.clipboard, err)
		}
	}
}

func TestARecordingThatIsGoneIsNotReplacedByItsFirstFrame(t *testing.T) {
	f := newFixture(t, "")
	gone := actions.Picture{Path: filepath.Join(f.dir, "gone.gif"), Frame: uitest.Frame(8, 6)}
	if err := f.Copy(gone); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("copying gave %v", err)
	}
	f.write("other.gif", []byte(film))
	f.answer("other.gif")
	if err := f.share(gone, assets.GlyphSave); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("saving gave %v", err)
	}
	f.expectFile("other.gif", film)
}

func TestSaveAsKeepsARecordingsBytesAndFormat(t *testing.T) {
	for chosen, want := range map[string]string{
		"copy.MP4":  "copy.MP4",
		"taken.mp4": "taken.mp4",
		"a.mp4":     "a.mp4",
		"copy":      "copy.mp4",
		"copy 1.2":  "copy 1.2.mp4",
		"copy.png":  "copy.mp4",
		"copy.gif":  "copy.mp4",
		"taken":     "taken_2.mp4",
	} {
		f := newFixture(t, "")
		f.write("taken.mp4", []byte("older"))
		f.answer(chosen)
		if err := f.share(f.recording("a.mp4"), assets.GlyphSave); err != nil {
			t.Errorf("%s: %v", chosen, err)
		}
		f.expectFile(want, film)
		if want != "taken.mp4" {
			f.expectFile("taken.mp4", "older")
		}
	}
}

func TestAScreenshotIsNeverSavedOverARecording(t *testing.T) {
	for _, name := range []string{"a.mp4", "a.webm", "a.gif"} {
		f := newFixture(t, "")
		f.recording(name)
		if _, data := f.saveAs(f.savedPicture(), name); string(data) != film {
			t.Errorf("%s starts with %.8q", name, data)
		}
	}
}

func TestAVideoIsNeitherEditedNorRead(t *testing.T) {
	f := newFixture(t, "")
	f.OpenEditor = func(actions.Picture) error { return nil }
	picture := f.recording("a.webm")
	_, readErr := f.Read(t.Context(), picture)
	for _, err := range []error{f.Edit(picture), readErr} {
		if err == nil || !strings.Contains(err.Error(), "a.webm is a video") {
			t.Errorf("it gave %v", err)
		}
	}
}

func TestAGIFCanStillBeOpenedAsAnImage(t *testing.T) {
	f := newFixture(t, "")
	f.OpenEditor = func(actions.Picture) error { return nil }
	picture := f.recording("a.gif")
	if err := errors.Join(f.Edit(picture), f.Copy(picture.AsStill())); err != nil || f.clipboard.picture.PNG == nil {
		t.Errorf("the clipboard has %+v: %v", f.clipboard, err)
	}
}
