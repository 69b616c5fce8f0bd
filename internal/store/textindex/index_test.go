package textindex

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"snapfall/internal/store/gallery"
)

// fixture is a folder of pictures whose content is their text, with an index.
type fixture struct {
	t      *testing.T
	index  Index
	folder string
}

func newFixture(t *testing.T) *fixture {
	root := t.TempDir()
	return &fixture{t: t, index: Index{Dir: filepath.Join(root, "index")}, folder: filepath.Join(root, "shots")}
}

func (f *fixture) check(err error) {
	f.t.Helper()
	if err != nil {
		f.t.Fatal(err)
	}
}

func (f *fixture) path(name string) string { return filepath.Join(f.folder, name) }

// write makes a picture, and returns its record.
func (f *fixture) write(name, text string) Record {
	f.t.Helper()
	f.check(os.MkdirAll(filepath.Dir(f.path(name)), 0o700))
	f.check(os.WriteFile(f.path(name), []byte(text), 0o600))
	record := recordOf(text)
	var err error
	record.File, err = Stat(f.path(name))
	f.check(err)
	record.Digest, err = record.Sum()
	f.check(err)
	return record
}

func (f *fixture) add(name, text string) Record {
	f.t.Helper()
	record := f.write(name, text)
	f.check(f.index.Put(f.t.Context(), record))
	return record
}

func (f *fixture) sync() Survey {
	f.t.Helper()
	entries, err := gallery.Scan(f.t.Context(), f.folder)
	survey, err := f.index.Sync(f.t.Context(), Listing{Folder: f.folder, Entries: entries, Err: err}, "")
	f.check(err)
	return survey
}

func (f *fixture) expectFound(query string, names ...string) {
	f.t.Helper()
	found, err := f.index.Search(f.t.Context(), ParseQuery(query), nil)
	f.check(err)
	for i := range names {
		names[i] = f.path(names[i])
	}
	if got := slices.Sorted(maps.Keys(found)); !slices.Equal(got, names) {
		f.t.Errorf("%q finds %q, want %q", query, got, names)
	}
}

// holds reports whether any file of the index has the word.
func (f *fixture) holds(word string) bool {
	entries, _ := os.ReadDir(f.index.Dir)
	return slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		data, _ := os.ReadFile(f.index.path(entry.Name()))
		return bytes.Contains(data, []byte(word))
	})
}

// overwrite changes a file's content, and keeps its inode, size and time.
func (f *fixture) overwrite(old File, text string) {
	info, err := os.Stat(old.Path)
	f.check(err)
	// The first tries may fall within one tick of the file system's clock.
	for end := time.Now().Add(5 * time.Second); old.IsCurrent() && time.Now().Before(end); {
		f.check(os.WriteFile(old.Path, []byte(text), 0o600))
		f.check(os.Chtimes(old.Path, info.ModTime(), info.ModTime()))
	}
}

func TestWordsLeaveTheDiskWithTheirPicture(t *testing.T) {
	for name, change := range map[string]func(f *fixture, file File){
		"deleted":           func(f *fixture, file File) { f.check(os.Remove(file.Path)) },
		"folder deleted":    func(f *fixture, file File) { f.check(os.RemoveAll(filepath.Dir(file.Path))) },
		"moved out":         func(f *fixture, file File) { f.check(os.Rename(file.Path, f.path("../out.png"))) },
		"hidden":            func(f *fixture, file File) { f.check(os.Rename(file.Path, f.path(".a.png"))) },
		"replaced":          func(f *fixture, _ File) { f.write("sub/a.png", "something else") },
		"same size and age": func(f *fixture, file File) { f.overwrite(file, "#######") },
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			f.add("b.png", "harmless")
			change(f, f.add("sub/a.png", "hunter2").File)
			f.expectFound("hunter2")
			if hits := f.index.Locate(f.path("sub/a.png"), ParseQuery("hunter2")); len(hits.Boxes) > 0 {
				t.Error("the stale word is marked")
			}
			f.sync()
			if f.holds("hunter2") || f.holds("a.png") {
				t.Error("the index still has the picture")
			}
			f.expectFound("harmless", "b.png")
		})
	}
}

func TestWordsLeaveTheDiskWithTheWholeFolder(t *testing.T) {
	for name, change := range map[string]func(f *fixture){
		"deleted":         func(f *fixture) { f.check(os.RemoveAll(f.folder)) },
		"setting changed": func(f *fixture) { f.folder += "2" },
	} {
		f := newFixture(t)
		f.add("a.png", "hunter2")
		f.sync()
		change(f)
		if survey := f.sync(); survey.FolderErr != nil || f.holds("hunter2") {
			t.Errorf("%s: the word stays, with %v", name, survey.FolderErr)
		}
	}
}

func TestWordsOutlastADriveThatIsAwayButGiveNoHit(t *testing.T) {
	f := newFixture(t)
	f.add("a.png", "hunter2")
	f.check(os.WriteFile(f.index.path(volumeName), []byte(f.folder+"\x00"+f.folder), filePerm))
	f.check(os.Rename(f.folder, f.folder+"-away"))
	if err := f.sync().FolderErr; err == nil || !strings.Contains(err.Error(), "not connected") {
		t.Errorf("the survey says %v", err)
	}
	f.expectFound("hunter2")
	f.check(os.Rename(f.folder+"-away", f.folder))
	f.sync()
	f.expectFound("hunter2", "a.png")
}

func TestWordsOutlastAFolderThatCannotBeReadUntilAnotherIsChosen(t *testing.T) {
	f := newFixture(t)
	f.add("a.png", "hunter2")
	f.check(os.RemoveAll(f.folder))
	for _, folder := range []string{f.folder, f.folder + "2"} {
		survey, err := f.index.Sync(t.Context(), Listing{Folder: folder, Err: os.ErrPermission}, "")
		f.check(err)
		if survey.FolderErr == nil || f.holds("hunter2") != (folder == f.folder) {
			t.Errorf("%s: the word is there: %t", folder, f.holds("hunter2"))
		}
	}
}

func TestARenamedOrTouchedPictureIsNotReadAgain(t *testing.T) {
	f := newFixture(t)
	f.add("a.png", "apple")
	f.add("b.png", "peach")
	f.check(os.Rename(f.path("a.png"), f.path("c.png")))
	f.check(os.Chtimes(f.path("b.png"), time.Time{}, time.Now().Add(-time.Hour)))
	if survey := f.sync(); len(survey.Unread) > 0 {
		t.Errorf("%v are unread", survey.Unread)
	}
	f.expectFound("apple", "c.png")
	f.expectFound("peach", "b.png")
}

func TestAPictureThatChangedWhileItWasReadIsNotStored(t *testing.T) {
	f := newFixture(t)
	record := f.write("a.png", "hunter2")
	f.overwrite(record.File, "#######")
	if err := f.index.Put(t.Context(), record); !errors.Is(err, ErrChanged) || f.holds("hunter2") {
		t.Errorf("Put gives %v", err)
	}
}

func TestAPictureThatIsNewerThanTheListingKeepsItsWords(t *testing.T) {
	f := newFixture(t)
	f.add("a.png", "apple")
	_, err := f.index.Sync(t.Context(), Listing{Folder: f.folder}, "")
	f.check(err)
	f.expectFound("apple", "a.png")
}

func TestDamageIsMended(t *testing.T) {
	newer := sealed([]byte("snapfall search index 2\nhunter2"))
	replace := func(path string, with func() error) error { return errors.Join(os.RemoveAll(path), with()) }
	for name, damage := range map[string]func(shard string) error{
		"empty":     func(shard string) error { return os.Truncate(shard, 0) },
		"truncated": func(shard string) error { return os.Truncate(shard, 120) },
		"newer":     func(shard string) error { return os.WriteFile(shard, newer, filePerm) },
		"a folder":  func(shard string) error { return replace(shard, func() error { return os.Mkdir(shard, 0o700) }) },
		"a file for the folder": func(shard string) error {
			dir := filepath.Dir(shard)
			return replace(dir, func() error { return os.WriteFile(dir, newer, filePerm) })
		},
		"a folder for the lock": func(shard string) error {
			lock := filepath.Join(filepath.Dir(shard), lockName)
			return errors.Join(os.Remove(shard), replace(lock, func() error { return os.Mkdir(lock, 0o700) }))
		},
		"left by a crash": func(shard string) error {
			return os.Rename(shard, filepath.Join(filepath.Dir(shard), ".snapfall-1-abc"))
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			record := f.add("a.png", "hunter2")
			f.check(damage(f.index.path(shardOf(record.Path).name())))
			f.expectFound("hunter2")
			if unread := f.sync().Unread; !slices.Equal(unread, []File{record.File}) || f.holds("hunter2") {
				t.Errorf("%v are unread, and the word is there: %t", unread, f.holds("hunter2"))
			}
			f.check(f.index.Put(t.Context(), record))
			f.expectFound("hunter2", "a.png")
		})
	}
}

func TestOnlyItsOwnerCanReadTheIndex(t *testing.T) {
	f := newFixture(t)
	record := f.add("a.png", "apple")
	f.check(os.Chmod(f.index.path(shardOf(record.Path).name()), 0o644))
	f.check(os.Chmod(f.index.Dir, 0o555))
	f.sync()
	f.check(filepath.Walk(f.index.Dir, func(path string, info os.FileInfo, err error) error {
		if err == nil && runtime.GOOS != "windows" && info.Mode().Perm()&^0o100 != 0o600 {
			t.Errorf("%s is %v", path, info.Mode())
		}
		return err
	}))
}

func TestSurveyPutsTheNewestFirstAndFailuresLast(t *testing.T) {
	f := newFixture(t)
	var files []File
	records := []Record{{Failures: 1}, {Failures: MaxFailures}, {Languages: "deu"}, {}, {Languages: "fra"}}
	for i, record := range records {
		path := f.write(fmt.Sprint(i, ".png"), "text").Path
		f.check(os.Chtimes(path, time.Time{}, time.Now().AddDate(0, 0, -i)))
		record.File, _ = Stat(path)
		f.check(f.index.Put(t.Context(), record))
		files = append(files, record.File)
	}
	f.write("film.mp4", "text")
	survey := f.sync()
	unread := []File{files[2], files[4], files[0]}
	if survey.Total != 5 || survey.Unreadable != 1 || !slices.Equal(survey.Unread, unread) {
		t.Errorf("the survey is %+v", survey)
	}
}

func TestWritersAtOnceLoseNothing(t *testing.T) {
	f := newFixture(t)
	var names []string
	var records []Record
	for i := 0; len(names) < 8; i++ {
		if name := fmt.Sprintf("%04d.png", i); shardOf(f.path(name)) == 0 {
			names = append(names, name)
			records = append(records, f.write(name, "apple"))
		}
	}
	var writers sync.WaitGroup
	for _, record := range records {
		writers.Go(func() {
			if err := f.index.Put(t.Context(), record); err != nil {
				t.Error(err)
			}
		})
	}
	writers.Wait()
	f.expectFound("apple", names...)
}

func TestAWriterLearnsOfARefusalAtAnyMoment(t *testing.T) {
	for allowed := range 3 {
		f := newFixture(t)
		asked := 0
		f.index.Allowed = func() bool {
			asked++
			return asked <= allowed
		}
		if err := f.index.Put(t.Context(), f.write("a.png", "apple")); !errors.Is(err, ErrNotAllowed) {
			t.Errorf("refused after %d answers, Put gives %v", allowed, err)
		}
		if allowed == 0 && f.index.Exists() || allowed == 1 && f.holds("apple") {
			t.Errorf("refused after %d answers, it has written", allowed)
		}
		f.check(f.index.Erase())
		if f.index.Exists() {
			t.Error("the index is still there")
		}
	}
}
