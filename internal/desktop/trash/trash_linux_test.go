package trash

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/adrg/xdg"
	"pgregory.net/rapid"

	"snapfall/internal/testdesk/needs"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1")
	m.Run()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newHome returns a home folder with a trash of its own.
func newHome(t *testing.T) string {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("XDG_DATA_HOME", filepath.Join(home, "data"))
	xdg.Reload()
	return home
}

func write(t *testing.T, path, text string) string {
	t.Helper()
	check(t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)))
	return path
}

func read(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

func mustPut(t *testing.T, path string) Item {
	t.Helper()
	item, err := Put(path)
	check(t, err)
	if _, err := os.Lstat(path); err == nil {
		t.Fatalf("%s is still there", path)
	}
	return item
}

func TestAnyNameIsTrashedAndRestored(t *testing.T) {
	home := newHome(t)
	long := strings.Repeat("图", 83) + "ab.png"
	for _, name := range []string{"a.png", "100% #1?.png", "two\nlines", "\xff\xfe.png", ".hidden", long} {
		path := write(t, filepath.Join(home, "Pictures", name), name)
		item := mustPut(t, path)
		if back, err := item.Restore(); err != nil || back != path || read(path) != name {
			t.Errorf("%q came back as %q, %v", path, back, err)
		}
	}
	if left, _ := filepath.Glob(filepath.Join(home, "data/Trash/*/*")); len(left) > 0 {
		t.Errorf("left in the trash: %q", left)
	}
}

func TestRecordIsTheOneGioWritesAndNeitherReplacesTheOther(t *testing.T) {
	needs.Installed(t, "gio")
	path := filepath.Join(newHome(t), "Bild ü 5% #?.png")
	if out, err := exec.Command("gio", "trash", write(t, path, "theirs")).CombinedOutput(); err != nil {
		t.Fatalf("gio: %v: %s", err, out)
	}
	item := mustPut(t, write(t, path, "ours"))
	theirRecord := read(filepath.Join(xdg.DataHome, "Trash/info", filepath.Base(path)+".trashinfo"))
	theirs, _, _ := strings.Cut(theirRecord, "DeletionDate=")
	ours, date, _ := strings.Cut(read(item.location.info), "DeletionDate=")
	if ours != theirs {
		t.Errorf("we wrote %q, and gio %q", ours, theirs)
	}
	at, err := time.ParseInLocation("2006-01-02T15:04:05\n", date, time.Local)
	if err != nil || time.Since(at).Abs() > time.Minute {
		t.Errorf("deleted at %q: %v", date, err)
	}
	if got := read(filepath.Join(xdg.DataHome, "Trash/files", filepath.Base(path))); got != "theirs" {
		t.Errorf("gio's file holds %q", got)
	}
}

func TestEqualNamesTrashedAtOnceStayApart(t *testing.T) {
	home := newHome(t)
	orphan := write(t, filepath.Join(xdg.DataHome, "Trash/files/a.png"), "orphan")
	items := make([]Item, 8)
	var group sync.WaitGroup
	for i := range items {
		path := write(t, filepath.Join(home, fmt.Sprint(i), "a.png"), fmt.Sprint(i))
		group.Go(func() { items[i], _ = Put(path) })
	}
	group.Wait()
	for i, item := range items {
		if path, err := item.Restore(); err != nil || read(path) != fmt.Sprint(i) {
			t.Errorf("file %d holds %q, %v", i, read(path), err)
		}
	}
	if read(orphan) != "orphan" {
		t.Error("a file without a record was replaced")
	}
}

func TestRestoreKeepsTheFileThatTookTheName(t *testing.T) {
	home := newHome(t)
	for _, name := range []string{"a.png", strings.Repeat("a", 251) + ".png"} {
		path := write(t, filepath.Join(home, name), "old")
		item := mustPut(t, path)
		write(t, path, "new")
		back, err := item.Restore()
		if err != nil || !strings.HasSuffix(back, "a_2.png") || read(back) != "old" || read(path) != "new" {
			t.Errorf("came back as %q, %v", back, err)
		}
	}
}

func TestRestoreRemakesTheFolder(t *testing.T) {
	path := write(t, filepath.Join(newHome(t), "2026/12/a.png"), "picture")
	item := mustPut(t, path)
	check(t, os.RemoveAll(filepath.Dir(filepath.Dir(path))))
	if _, err := item.Restore(); err != nil || read(path) != "picture" {
		t.Error(err)
	}
}

func TestRestoreSaysWhatBecameOfTheItem(t *testing.T) {
	path := write(t, filepath.Join(newHome(t), "a.png"), "first")
	item := mustPut(t, path)
	check(t, os.RemoveAll(filepath.Join(xdg.DataHome, "Trash")))
	if _, err := item.Restore(); !errors.Is(err, ErrEmptied) {
		t.Errorf("after emptying: %v", err)
	}
	mustPut(t, write(t, path, "another"))
	if _, err := item.Restore(); !errors.Is(err, ErrChanged) {
		t.Errorf("with another file in its place: %v", err)
	}
}

func TestLinkIsTrashedAndNotItsTarget(t *testing.T) {
	home := newHome(t)
	target := write(t, filepath.Join(home, "a.png"), "picture")
	link := filepath.Join(home, "link.png")
	check(t, os.Symlink(target, link))
	mustPut(t, link)
	if read(target) != "picture" {
		t.Error("the target is gone")
	}
}

func TestFileStaysWhenTheTrashIsUnusable(t *testing.T) {
	path := write(t, filepath.Join(newHome(t), "a.png"), "picture")
	write(t, filepath.Join(xdg.DataHome, "Trash"), "not a folder")
	if _, err := Put(path); err == nil || !strings.Contains(err.Error(), path) || read(path) != "picture" {
		t.Errorf("got %v, and the file holds %q", err, read(path))
	}
	if _, err := Put(path + ".missing"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
}

func TestDriveUsesTheSharedTrashOnlyIfItIsSafe(t *testing.T) {
	shared := fmt.Sprint(".Trash/", os.Getuid())
	own := fmt.Sprint(".Trash-", os.Getuid())
	sticky := func(dir string) error { return errors.Join(os.Mkdir(dir, 0o777), os.Chmod(dir, 0o777|fs.ModeSticky)) }
	for name, c := range map[string]struct {
		prepare func() error
		want    string
	}{
		"bare":       {func() error { return nil }, own},
		"sticky":     {func() error { return sticky(".Trash") }, shared},
		"not sticky": {func() error { return os.Mkdir(".Trash", 0o777) }, own},
		"linked":     {func() error { return errors.Join(sticky("x"), os.Symlink("x", ".Trash")) }, own},
		"own linked": {func() error { return errors.Join(sticky("x"), os.Symlink("x", own)) }, ""},
	} {
		t.Run(name, func(t *testing.T) {
			mountPoint := t.TempDir()
			t.Chdir(mountPoint)
			check(t, c.prepare())
			trash, err := driveTrash(mountPoint)
			if (err != nil) != (c.want == "") {
				t.Fatalf("got %v, %v", trash, err)
			}
			if err != nil {
				return
			}
			_, err = trash.moveIn(write(t, filepath.Join(mountPoint, "shots/a b.png"), "picture"))
			record := read(c.want + "/info/a b.png.trashinfo")
			if !strings.Contains(record, "\nPath=shots/a%20b.png\n") {
				t.Errorf("the record is %q, %v", record, err)
			}
		})
	}
}

func TestMountPointOfAnotherFileSystemIsFound(t *testing.T) {
	mountPoint := mountPointOf("/proc/self/fd")
	if mountPoint != "/proc" || volumeOf(mountPoint) == volumeOf(t.TempDir()) {
		t.Errorf("got %s", mountPoint)
	}
}

func TestRecordedPathReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		path := "/" + string(rapid.SliceOf(rapid.Byte()).Draw(t, "path"))
		lines := strings.Split(trashDir{}.record(path, time.Now()), "\n")
		if got, err := url.PathUnescape(strings.TrimPrefix(lines[1], "Path=")); len(lines) != 4 || got != path {
			t.Fatalf("%q reads as %q, %v", lines, got, err)
		}
	})
}

func TestNumberedNamesFitAndDiffer(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.StringOfN(rapid.RuneFrom([]rune("a.ü图")), 1, -1, maxName).Draw(t, "name")
		n := rapid.IntRange(2, 1e6).Draw(t, "n")
		got := numbered(name, n, maxTrashName)
		fits := len(got) <= maxTrashName && utf8.ValidString(got)
		if !fits || got == numbered(name, n+1, maxTrashName) || numbered(name, 1, maxName) != name {
			t.Fatalf("got %q", got)
		}
	})
}
