package imagefile

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestFormatIsDetectedFromTheContent(t *testing.T) {
	w := newFixture(t)
	const name = "снимок экрана 图.JPG"
	w.write(name, w.read("clear.png"))
	w.expect(name, sampleSize, w.reference("clear.png"), 0)
}

func TestFolderPipeAndOtherFilesFailAtOnceWithTheirPath(t *testing.T) {
	w := newFixture(t)
	pipe := filepath.Join(w.dir, "pipe.png")
	missing := filepath.Join(w.dir, "missing.png")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	w.write("cars.bmp", []byte("BMW is a make of car, and not a bitmap"))
	for path, want := range map[string]string{
		w.dir:                            "is a folder",
		pipe:                             "is a pipe",
		missing:                          "cannot be read: no such file",
		filepath.Join(w.dir, "cars.bmp"): "is not a PNG",
	} {
		_, err := Open(path)
		hasText := err != nil && strings.HasPrefix(err.Error(), path+" "+want)
		if !hasText || errors.Is(err, fs.ErrNotExist) != (path == missing) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestPictureExtensions(t *testing.T) {
	for name, want := range map[string]bool{
		"a.PNG":      true,
		"a.b.Jpeg":   true,
		"a.webp":     true,
		"a.gif":      true,
		"a.bmp":      true,
		"png":        false,
		"a.png.part": false,
	} {
		if HasPictureExtension(name) != want {
			t.Errorf("%s gives %v", name, !want)
		}
	}
}
