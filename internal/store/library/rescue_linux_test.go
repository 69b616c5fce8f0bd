package library

import (
	"image"
	"os"
	"path/filepath"
	"testing"

	"snapfall/internal/picture"
)

func TestFailedSaveIsRescuedPrivately(t *testing.T) {
	w := newTestWorker("/dev/null/also-broken", filepath.Join(t.TempDir(), "rescue"))
	expectRescued(t, <-w.Save(shotTo(File("/dev/full"))), "no space left on device")
	result := <-w.Save(shotTo(Folder{Dir: "/dev/null/shots", Name: DefaultPattern}))
	path := expectRescued(t, result, "/dev/null/shots: not a directory")
	for _, private := range []string{path, filepath.Dir(path)} {
		if info, _ := os.Stat(private); info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has mode %v", private, info.Mode())
		}
	}
	wide := shotTo(Folder{Dir: t.TempDir(), Name: DefaultPattern})
	wide.Frame = picture.FrameOf(image.NewGray(image.Rect(0, 0, 70000, 1)))
	wide.Format = JPEG
	expectRescued(t, <-w.Save(wide), "too large")
}
