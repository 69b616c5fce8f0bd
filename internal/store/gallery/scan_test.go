package gallery

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.uber.org/goleak"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	goleak.VerifyTestMain(m)
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// write makes a file that holds its name and is from the given second.
func write(tb testing.TB, dir, name string, second int) {
	tb.Helper()
	path := filepath.Join(dir, name)
	at := time.Unix(int64(second), 0)
	check(tb, os.MkdirAll(filepath.Dir(path), 0o700))
	check(tb, os.WriteFile(path, []byte(name), 0o600))
	check(tb, os.Chtimes(path, at, at))
}

func names(entries []Entry) string {
	var all []string
	for _, entry := range entries {
		all = append(all, entry.Name)
	}
	return strings.Join(all, " ")
}

func TestScanListsPicturesNewestFirst(t *testing.T) {
	dir := t.TempDir()
	for i, name := range []string{
		"a.png", "图.JPG", "2026/12/c.jpeg", "\xff.WebP", "folder.png/e.gif", "f.bmp",
		".hidden.png", ".thumbs/a.png", "notes.txt", "png", "a.png.part", strings.Repeat("d/", maxDepth+1) + "deep.png",
	} {
		write(t, dir, name, i)
	}
	t.Chdir(dir)
	check(t, errors.Join(os.Symlink("a.png", "link.png"), os.Symlink(".", "loop"), os.Symlink("2026", "linked.png"),
		os.Symlink("gone", "broken.png"), os.Symlink("self.png", "self.png"), syscall.Mkfifo("pipe.png", 0o600)))
	for _, spelling := range []string{dir, dir + "/", ".", "loop"} {
		entries, err := Scan(t.Context(), spelling)
		if got := names(entries); got != "f.bmp folder.png/e.gif \xff.WebP 2026/12/c.jpeg 图.JPG link.png a.png" {
			t.Fatalf("%s has %q, %v", spelling, got, err)
		}
		root, _ := filepath.Abs(spelling)
		if want := (Entry{root + "/2026/12/c.jpeg", "2026/12/c.jpeg", time.Unix(2, 0), 14}); entries[3] != want {
			t.Errorf("got %v, want %v", entries[3], want)
		}
	}
}

func TestScanTellsAMissingFolderFromABadOne(t *testing.T) {
	dir := t.TempDir()
	if entries, err := Scan(t.Context(), dir+"/missing"); len(entries) > 0 || err != nil {
		t.Errorf("a missing folder: %v, %v", entries, err)
	}
	write(t, dir, "file", 0)
	if _, err := Scan(t.Context(), dir+"/file"); err == nil || !strings.Contains(err.Error(), dir) {
		t.Errorf("a file: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Scan(ctx, dir); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func fill(tb testing.TB, files, folders int) string {
	tb.Helper()
	dir := tb.TempDir()
	for i := range files {
		folder := strings.TrimPrefix(fmt.Sprint(i%folders), "0")
		write(tb, dir, filepath.Join(folder, fmt.Sprintf("Screenshot_20261221-%06d.png", i)), i)
	}
	return dir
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

func BenchmarkScan(b *testing.B) {
	for _, size := range [][2]int{{100, 1}, {10_000, 1}, {10_000, 365}} {
		b.Run(fmt.Sprintf("files=%d/folders=%d", size[0], size[1]), func(b *testing.B) {
			dir := fill(b, size[0], size[1])
			for b.Loop() {
				_, _ = Scan(b.Context(), dir)
			}
		})
	}
}
