package gallery

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"
)

type report struct {
	entries []Entry
	err     error
}

type reports chan report

func watching(t *testing.T, dir string, rescan time.Duration) reports {
	r := make(reports, 1000)
	ctx, cancel := context.WithCancel(t.Context())
	var group sync.WaitGroup
	group.Go(func() { watch(ctx, dir, rescan, func(entries []Entry, err error) { r <- report{entries, err} }) })
	t.Cleanup(func() {
		cancel()
		group.Wait()
	})
	return r
}

// await returns how many reports it took.
func (r reports) await(t *testing.T, what string, wanted func(report) bool) int {
	t.Helper()
	for count := 1; ; count++ {
		select {
		case got := <-r:
			if wanted(got) {
				return count
			}
		case <-time.After(20 * time.Second):
			t.Fatalf("no report of %q", what)
		}
	}
}

func (r reports) expect(t *testing.T, want string) {
	t.Helper()
	r.await(t, want, func(got report) bool { return got.err == nil && names(got.entries) == want })
}

func TestWatchFollowsFilesByTheirEvents(t *testing.T) {
	dir := t.TempDir()
	r := watching(t, dir, time.Hour)
	r.expect(t, "")
	write(t, dir, "a.png", 1)
	r.expect(t, "a.png")
	write(t, dir, "new/sub/b.png", 2)
	r.expect(t, "new/sub/b.png a.png")
	check(t, os.Rename(dir+"/new", dir+"/old"))
	r.expect(t, "old/sub/b.png a.png")
	write(t, dir, "old/sub/b.png", 0)
	r.expect(t, "a.png old/sub/b.png")
	check(t, os.Remove(dir+"/a.png"))
	r.expect(t, "old/sub/b.png")
}

func TestWatchFollowsTheFolderItself(t *testing.T) {
	home := t.TempDir()
	dir := filepath.Join(home, ".pictures", "shots")
	r := watching(t, dir, time.Hour)
	r.expect(t, "")
	write(t, dir, "a.png", 1)
	r.expect(t, "a.png")
	write(t, home, "other/b.png", 2)
	check(t, errors.Join(os.Rename(dir, home+"/away"), os.Symlink(home+"/other", dir)))
	r.expect(t, "b.png")
	write(t, home, "other/c.png", 3)
	r.expect(t, "c.png b.png")
	check(t, os.Remove(dir))
	r.expect(t, "")
	check(t, os.WriteFile(dir, nil, 0o600))
	r.await(t, "an error", func(got report) bool { return got.err != nil })
	check(t, errors.Join(os.Remove(dir), os.Rename(home+"/away", dir)))
	r.expect(t, "a.png")
}

func TestWatchReportsABurstOfChangesTogether(t *testing.T) {
	const files = 200
	dir := t.TempDir()
	r := watching(t, dir, time.Hour)
	r.expect(t, "")
	for i := range files {
		write(t, dir, fmt.Sprint(i, ".png"), i)
	}
	if count := r.await(t, "all files", func(got report) bool { return len(got.entries) == files }); count > files/10 {
		t.Errorf("%d reports", count)
	}
}

// Removing the target of a link raises no event in the link's folder.
func TestRescanReportsOnlyADifference(t *testing.T) {
	dir := t.TempDir()
	elsewhere := t.TempDir()
	write(t, elsewhere, "a.png", 1)
	check(t, os.Symlink(elsewhere+"/a.png", dir+"/a.png"))
	r := watching(t, dir, time.Millisecond)
	r.expect(t, "a.png")
	time.Sleep(100 * time.Millisecond)
	check(t, os.Remove(elsewhere+"/a.png"))
	if count := r.await(t, "the loss", func(got report) bool { return len(got.entries) == 0 }); count != 1 {
		t.Errorf("%d reports", count)
	}
}

func TestRecordingsAreWatchedButAreNotTheLastScreenshot(t *testing.T) {
	dir := t.TempDir()
	for i, name := range []string{"a.png", "b.gif", "c.WEBM", "d.mp4", "e.mkv"} {
		write(t, dir, name, i)
	}
	watching(t, dir, time.Hour).expect(t, "d.mp4 c.WEBM b.gif a.png")
	if entries, err := Scan(t.Context(), dir); names(entries) != "a.png" {
		t.Errorf("the scan has %q: %v", names(entries), err)
	}
}
