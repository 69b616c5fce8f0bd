package gallery

import (
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyPicturesAndFoldersEndAPictureWatch(t *testing.T) {
	dir := t.TempDir()
	if err := os.Mkdir(filepath.Join(dir, "2026.01"), 0o700); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{
		"a.PNG": true, "2026.01": true, "film.mp4": false, "film.gif": false, "big.iso.part": false, ".a.png": false,
	} {
		if got := isPictureOrFolder(filepath.Join(dir, name)); got != want {
			t.Errorf("%s: %t", name, got)
		}
	}
}
