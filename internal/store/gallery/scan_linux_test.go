package gallery

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestScanListsPicturesNewestFirst(t *testing.T) {
	dir := t.TempDir()
	for i, name := range []string{
		"a.png", "图.JPG", "2026/12/c.jpeg", "\xff.WebP", "folder.png/e.tif", "f.bmp",
		".hidden.png", ".thumbs/a.png", "notes.txt", "png", "a.png.part", strings.Repeat("d/", maxDepth+1) + "deep.png",
	} {
		write(t, dir, name, i)
	}
	t.Chdir(dir)
	check(t, errors.Join(os.Symlink("a.png", "link.png"), os.Symlink(".", "loop"), os.Symlink("2026", "linked.png"),
		os.Symlink("gone", "broken.png"), os.Symlink("self.png", "self.png"), syscall.Mkfifo("pipe.png", 0o600)))
	for _, spelling := range []string{dir, dir + "/", ".", "loop"} {
		entries, err := Scan(t.Context(), spelling)
		if got := names(entries); got != "f.bmp folder.png/e.tif \xff.WebP 2026/12/c.jpeg 图.JPG link.png a.png" {
			t.Fatalf("%s has %q, %v", spelling, got, err)
		}
		root, _ := filepath.Abs(spelling)
		if want := (Entry{root + "/2026/12/c.jpeg", "2026/12/c.jpeg", time.Unix(2, 0), 14}); entries[3] != want {
			t.Errorf("got %v, want %v", entries[3], want)
		}
	}
}

func TestScanOfManyFilesIsCompleteAndMakesLittleGarbage(t *testing.T) {
	const files = 3000
	dir := fill(t, files, 2)
	var entries []Entry
	allocations := testing.AllocsPerRun(1, func() { entries, _ = Scan(t.Context(), dir) })
	slices.Reverse(entries)
	for i, entry := range entries {
		if entry.Time.Unix() != int64(i) || entry.Size != int64(len(entry.Name)) {
			t.Fatalf("entry %d is %v", i, entry)
		}
	}
	if len(entries) != files || allocations > files/10 {
		t.Errorf("%d entries, %v allocations", len(entries), allocations)
	}
}
