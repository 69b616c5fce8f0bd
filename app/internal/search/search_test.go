package search_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"snapfall/app/internal/search"
	"snapfall/app/settings"
	"snapfall/internal/recognize"
	"snapfall/internal/store/textindex"
)

const (
	turnedOn  = "search.enabled = true"
	turnedOff = "search.enabled = false"
	// undecodable is the content of a picture on which the reader fails.
	undecodable = "undecodable"
)

// world is a library whose pictures hold their text as their content.
type world struct {
	t       *testing.T
	library search.Library
	folder  string
	age     int

	onBattery, othersCapture, noTesseract atomic.Bool

	mu sync.Mutex
	// read names the pictures that the reader was given, and during is called while it reads one.
	read   []string
	during func(ctx context.Context)
}

func newWorld(t *testing.T) *world {
	t.Parallel()
	root := t.TempDir()
	w := &world{t: t, folder: filepath.Join(root, "shots")}
	w.library = search.Library{
		Dir:      filepath.Join(root, "index"),
		Settings: settings.File(filepath.Join(root, "config.toml")),
		Read:     w.readPicture,
	}
	w.check(os.Mkdir(w.folder, 0o700))
	w.configure(turnedOn)
	return w
}

func (w *world) check(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Error(err)
	}
}

func (w *world) await(what string, done func() bool) {
	w.t.Helper()
	for end := time.Now().Add(30 * time.Second); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(end) {
			w.t.Fatalf("waited in vain until %s; read %v", what, w.readSoFar())
		}
	}
}

func (w *world) configure(lines string) {
	text := fmt.Sprintf("folder = '%s'\n%s\n", w.folder, lines)
	w.check(os.WriteFile(string(w.library.Settings), []byte(text), 0o600))
}

func (w *world) path(name string) string { return filepath.Join(w.folder, name+".png") }

// add makes a picture that is newer than those before.
func (w *world) add(name, text string) {
	w.age++
	draft := filepath.Join(w.folder, ".draft")
	w.check(os.WriteFile(draft, []byte(text), 0o600))
	w.check(os.Chtimes(draft, time.Time{}, time.Date(2026, 1, w.age, 0, 0, 0, 0, time.UTC)))
	w.check(os.Rename(draft, w.path(name)))
}

func (w *world) checkOCR(context.Context, []string) error {
	if w.noTesseract.Load() {
		return recognize.ErrNoTesseract
	}
	return nil
}

func (w *world) readPicture(ctx context.Context, job search.Job) (record textindex.Record, err error) {
	text, _ := os.ReadFile(job.File.Path)
	w.mu.Lock()
	w.read = append(w.read, strings.TrimSuffix(filepath.Base(job.File.Path), ".png"))
	during := w.during
	w.during = nil
	w.mu.Unlock()
	if during != nil {
		during(ctx)
	}
	if string(text) == undecodable {
		return textindex.Record{Failures: 1}, nil
	}
	line := recognize.Line{Words: []recognize.Word{{Text: string(text)}}}
	record.SetPage(recognize.Page{Lines: []recognize.Line{line}}, image.Rect(0, 0, 1, 1))
	return record, errors.Join(ctx.Err(), w.checkOCR(ctx, nil))
}

// duringNextRead has the reader call do once.
func (w *world) duringNextRead(do func(ctx context.Context)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.during = do
}

func (w *world) readSoFar() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Clone(w.read)
}

func (w *world) expectRead(names ...string) {
	w.t.Helper()
	if got := w.readSoFar(); !slices.Equal(got, names) {
		w.t.Errorf("it has read %v, want %v", got, names)
	}
}

// holds reports whether any file of the index has the word.
func (w *world) holds(word string) bool {
	files, _ := filepath.Glob(filepath.Join(w.library.Dir, "*"))
	return slices.ContainsFunc(files, func(path string) bool {
		data, _ := os.ReadFile(path)
		return bytes.Contains(data, []byte(word))
	})
}

func (w *world) hasIndex() bool { return textindex.Index{Dir: w.library.Dir}.Exists() }

func (w *world) find(ctx context.Context, words string) (search.Result, error) {
	return w.library.Find(ctx, textindex.ParseQuery(words), func(int, int) {})
}

func (w *world) expectFound(words string, names ...string) search.Result {
	w.t.Helper()
	result, err := w.find(w.t.Context(), words)
	w.check(err)
	var got []string
	for _, entry := range result.Found {
		got = append(got, strings.TrimSuffix(entry.Name, ".png"))
	}
	if !slices.Equal(got, names) {
		w.t.Errorf("%q finds %v, want %v", words, got, names)
	}
	return result
}

func TestFindReadsEachPictureOnceAndListsTheNewestFirst(t *testing.T) {
	w := newWorld(t)
	w.add("b", "red apple")
	w.add("c", "red pear")
	w.add("a", "green apple")
	w.expectFound("APP", "a", "b")
	w.expectFound("red app", "b")
	w.expectRead("a", "c", "b")
}

func TestOtherLanguagesHaveThePicturesReadAgain(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.expectFound("apple", "a")
	w.configure(turnedOn + "\ntext_languages = ['deu']")
	w.expectFound("apple", "a")
	w.expectFound("apple", "a")
	w.expectRead("a", "a")
}

func TestAPictureThatFailsIsGivenUpUntilItChanges(t *testing.T) {
	w := newWorld(t)
	w.add("a", undecodable)
	for range 5 {
		if result := w.expectFound("apple"); result.Unreadable != 1 {
			t.Errorf("the result is %+v", result)
		}
	}
	w.expectRead("a", "a", "a")
	w.add("a", "apple")
	w.expectFound("apple", "a")
}

func TestAMissingTesseractIsNotHeldAgainstThePictures(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.expectFound("apple", "a")
	w.add("b", "apple")
	w.noTesseract.Store(true)
	for range 5 {
		if result := w.expectFound("apple", "a"); !errors.Is(result.ReadErr, recognize.ErrNoTesseract) {
			t.Errorf("the result is %+v", result)
		}
	}
	w.noTesseract.Store(false)
	w.expectFound("apple", "b", "a")
}

func TestCancellingKeepsWhatWasRead(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.add("b", "pear")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := w.library.Find(ctx, textindex.ParseQuery("p"), func(done, _ int) {
		if done == 1 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || !w.holds("pear") || w.holds("apple") {
		t.Errorf("it gives %v", err)
	}
}

func TestAPictureThatIsRedactedWhileItIsReadIsReadAgain(t *testing.T) {
	w := newWorld(t)
	w.add("a", "user hunter2")
	w.duringNextRead(func(context.Context) { w.add("a", "user #######") })
	w.expectFound("hunter2")
	if w.holds("hunter2") || !w.holds("user") {
		t.Error("the index does not hold the new text alone")
	}
}

func TestTurningSearchOffDuringAFindLeavesNoIndex(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.duringNextRead(func(context.Context) {
		w.configure(turnedOff)
		w.check(w.library.EraseIfOff())
	})
	if _, err := w.find(t.Context(), "apple"); !errors.Is(err, search.ErrOff) || w.hasIndex() {
		t.Errorf("it gives %v, and there is an index: %t", err, w.hasIndex())
	}
}

func TestAMistakeInTheSettingKeepsTheIndexButNoDeletedWords(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.add("b", "hunter2")
	w.expectFound("apple", "a")
	w.check(os.Remove(w.path("b")))
	for _, mistake := range []string{"search.enabled = treu", "[search]\nenabled"} {
		w.configure(mistake)
		if _, err := w.find(t.Context(), "apple"); !errors.Is(err, search.ErrOff) {
			t.Errorf("%q: it gives %v", mistake, err)
		}
		if !w.holds("apple") || w.holds("hunter2") {
			t.Errorf("%q: the index has apple: %t, and hunter2: %t", mistake, w.holds("apple"), w.holds("hunter2"))
		}
	}
	w.configure(turnedOff + "\n[search\nnonsense")
	w.check(w.library.EraseIfOff())
	if w.hasIndex() {
		t.Error("another line's mistake keeps the index")
	}
}

func TestFindAnswersThoughTheIndexCannotBeWritten(t *testing.T) {
	w := newWorld(t)
	w.library.Dir = filepath.Join(string(w.library.Settings), "index")
	w.add("a", "apple")
	if result := w.expectFound("apple", "a"); result.StoreErr == nil {
		t.Error("it does not say so")
	}
}
