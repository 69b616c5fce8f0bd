package actions_test

import (
	"testing"
	"time"

	"snapfall/internal/codec/imagefile"
	"snapfall/internal/desktop/clipboard"
)

func TestOurOwnCopyHasItsFileOnlyWhileThatShowsTheSame(t *testing.T) {
	f := newFixture(t, "")
	path := f.savedPicture().Path
	frame, err := imagefile.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	taken := time.Now().Add(-time.Hour)
	f.clipboard.pasted = clipboard.Pasted{Frame: frame, Source: clipboard.Picture{Path: path, Taken: taken}}
	for _, want := range []string{path, ""} {
		picture, err := f.LoadClipboard(t.Context())
		if err != nil || picture.Path != want || !picture.Taken.Equal(taken) {
			t.Errorf("got %q from %v (%v), want %q", picture.Path, picture.Taken, err, want)
		}
		frame.Pix[0]++
	}
}
