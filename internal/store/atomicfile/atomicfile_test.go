//go:build unix

package atomicfile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
)

func names(t *testing.T, dir string) []string {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	var found []string
	for _, entry := range entries {
		found = append(found, entry.Name())
	}
	return found
}

func write(t *testing.T, path string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRacingWritersEachGetTheirOwnFile(t *testing.T) {
	dir := t.TempDir()
	wanted := []string{"a", "b", "c", "d", "e", "f", "g", "h"}
	var writers sync.WaitGroup
	for i := range wanted {
		writers.Go(func() {
			path, err := Journal("").Create(t.Context(), dir, slices.Values(wanted), 0o600, []byte{byte(i)})
			if got, _ := os.ReadFile(path); err != nil || !slices.Equal(got, []byte{byte(i)}) {
				t.Errorf("writer %d finds %v in %s: %v", i, got, path, err)
			}
		})
	}
	writers.Wait()
	if got := names(t, dir); !slices.Equal(got, wanted) {
		t.Errorf("the folder holds %v", got)
	}
}

func TestLastResortRenameKeepsATakenName(t *testing.T) {
	dir := t.TempDir()
	from := write(t, filepath.Join(dir, "from"))
	taken := write(t, filepath.Join(dir, "taken"))
	if err := renameLocked(from, taken); !errors.Is(err, fs.ErrExist) {
		t.Errorf("got %v", err)
	}
	err := renameLocked(from, filepath.Join(dir, "free"))
	if err != nil || !slices.Equal(names(t, dir), []string{"free", "taken"}) {
		t.Errorf("got %v and %v", err, names(t, dir))
	}
}

func TestReplaceKeepsLinkAndPermissions(t *testing.T) {
	dir := t.TempDir()
	target := write(t, filepath.Join(dir, "target"))
	link := filepath.Join(dir, "link")
	if err := errors.Join(os.Symlink("target", link), Replace(t.Context(), link, 0o666, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	got, _ := os.ReadFile(target)
	if info, _ := os.Stat(link); string(got) != "new" || info.Mode().Perm() != 0o600 {
		t.Errorf("the target holds %q with mode %v", got, info.Mode())
	}
}

func TestAbandonedWriteLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Replace(ctx, filepath.Join(dir, "x"), 0o600); err == nil || len(names(t, dir)) > 0 {
		t.Errorf("got %v and %v", err, names(t, dir))
	}
}

func TestSweepRemovesOnlyTempFilesOfDeadProcesses(t *testing.T) {
	dir := t.TempDir()
	live := fmt.Sprintf(tempName, os.Getpid(), "A")
	for _, name := range []string{live, fmt.Sprintf(tempName, 1<<30, "A"), "shot.png"} {
		write(t, filepath.Join(dir, name))
	}
	Sweep(filepath.Dir(dir), 1)
	if got := names(t, dir); !slices.Equal(got, []string{live, "shot.png"}) {
		t.Errorf("left %v", got)
	}
}

func TestJournalSweepRemovesOnlyRecordedFilesOfDeadProcesses(t *testing.T) {
	dir := t.TempDir()
	journal := Journal(t.TempDir())
	live, done := journal.newTemp(dir)
	write(t, live)
	dead := fmt.Sprintf(tempName, 1<<30, "A")
	picture := fmt.Sprintf(tempName, 1<<30, "C.png")
	for record, file := range map[string]string{dead: dead, fmt.Sprintf(tempName, 1<<30, "B"): picture} {
		path := write(t, filepath.Join(dir, file))
		if err := os.WriteFile(filepath.Join(string(journal), record), []byte(path), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	journal.Sweep()
	if got := names(t, dir); len(got) != 2 || slices.Contains(got, dead) {
		t.Errorf("left %v", got)
	}
	done()
	Sweep(dir, 0)
	if len(names(t, dir)) != 2 || len(names(t, string(journal))) > 0 {
		t.Errorf("left %v, and the notes %v", names(t, dir), names(t, string(journal)))
	}
}
