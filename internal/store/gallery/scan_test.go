package gallery

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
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
