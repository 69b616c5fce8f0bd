package search_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"snapfall/app/internal/search"
	"snapfall/app/service"
)

// running is an indexer, with the state that History would show.
type running struct {
	*search.Indexer
	w     *world
	state atomic.Pointer[search.State]
	stop  func()
}

func (w *world) start() *running {
	ctx, cancel := context.WithCancel(w.t.Context())
	var wg sync.WaitGroup
	r := &running{w: w, Indexer: &search.Indexer{
		Running:       ctx,
		Go:            wg.Go,
		Library:       w.library,
		CheckOCR:      w.checkOCR,
		OnBattery:     w.onBattery.Load,
		OthersCapture: w.othersCapture.Load,
	}}
	r.state.Store(&search.State{})
	r.stop = func() {
		cancel()
		wg.Wait()
	}
	w.t.Cleanup(r.stop)
	wg.Go(func() { r.Follow(ctx, func(state search.State) { r.state.Store(&state) }) })
	r.ApplySettings()
	return r
}

func (r *running) awaitStatus(want service.SearchStatus) {
	r.w.t.Helper()
	want.Enabled = true
	want.Total = want.Indexed + want.Waiting + want.Unreadable
	r.w.await("the status is as wanted", func() bool { return r.state.Load().SearchStatus == want })
}

func (r *running) awaitProblem(words string) {
	r.w.t.Helper()
	r.w.await("it says "+words, func() bool { return strings.Contains(r.state.Load().Problem, words) })
}

// holdNextRead keeps the next reading from ending until it is interrupted. The function waits until it has begun.
func (w *world) holdNextRead() (awaitBegun func()) {
	var begun atomic.Bool
	w.duringNextRead(func(ctx context.Context) {
		begun.Store(true)
		<-ctx.Done()
	})
	return func() { w.await("a picture is being read", begun.Load) }
}

func TestNothingIsReadOrStoredUntilSearchIsTurnedOn(t *testing.T) {
	w := newWorld(t)
	w.configure("")
	w.add("a", "apple")
	r := w.start()
	if status := r.Status(t.Context()); status != (service.SearchStatus{}) || w.hasIndex() {
		t.Errorf("the status is %+v", status)
	}
	w.expectRead()
	w.configure(turnedOn)
	r.ApplySettings()
	r.awaitStatus(service.SearchStatus{Indexed: 1})
}

func TestItReadsTheNewestFirstAndResumesAfterARestart(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.add("b", "pear")
	w.add("c", "plum")
	w.duringNextRead(func(context.Context) { w.holdNextRead() })
	r := w.start()
	w.await("the second picture is being read", func() bool { return len(w.readSoFar()) == 2 })
	r.stop()
	w.start().awaitStatus(service.SearchStatus{Indexed: 3})
	w.expectRead("c", "b", "b", "a")
}

func TestItFollowsTheFolderWithoutBeingAsked(t *testing.T) {
	w := newWorld(t)
	w.add("a", "hunter2")
	r := w.start()
	r.awaitStatus(service.SearchStatus{Indexed: 1})
	w.check(os.Mkdir(filepath.Join(w.folder, "sub"), 0o700))
	w.add("sub/b", "pear")
	r.awaitStatus(service.SearchStatus{Indexed: 2})
	w.add("a", "#######")
	w.await("the replaced word has gone", func() bool { return !w.holds("hunter2") && w.holds("#######") })
	w.check(os.RemoveAll(w.folder))
	r.awaitStatus(service.SearchStatus{})
	if w.holds("pear") {
		t.Error("a word has outlasted the folder")
	}
}

func TestOnBatteryItReadsNothingButStillForgets(t *testing.T) {
	w := newWorld(t)
	w.add("a", "hunter2")
	w.expectFound("hunter2", "a")
	w.add("b", "pear")
	awaitBegun := w.holdNextRead()
	r := w.start()
	awaitBegun()
	w.onBattery.Store(true)
	r.awaitStatus(service.SearchStatus{Indexed: 1, Waiting: 1, Resting: service.OnBattery})
	w.check(os.Remove(w.path("a")))
	w.await("the word has gone", func() bool { return !w.holds("hunter2") })
	w.expectRead("a", "b")
	w.onBattery.Store(false)
	r.Refresh()
	r.awaitStatus(service.SearchStatus{Indexed: 1})
}

func TestAScreenshotInterruptsTheReading(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	awaitBegun := w.holdNextRead()
	r := w.start()
	awaitBegun()
	resume := r.Rest()
	r.awaitStatus(service.SearchStatus{Waiting: 1, Resting: service.Capturing})
	w.expectRead("a")
	resume()
	r.awaitStatus(service.SearchStatus{Indexed: 1})
}

func TestItRestsWhileAnotherProcessRecords(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.othersCapture.Store(true)
	r := w.start()
	r.awaitStatus(service.SearchStatus{Waiting: 1, Resting: service.Capturing})
	w.expectRead()
	w.othersCapture.Store(false)
	r.awaitStatus(service.SearchStatus{Indexed: 1})
}

func TestTurningSearchOffDuringAReadErasesTheIndexForGood(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.expectFound("apple", "a")
	w.add("b", "pear")
	// The indexer is not told, and finds out when it comes to store the picture.
	w.duringNextRead(func(context.Context) { w.configure(turnedOff) })
	r := w.start()
	w.await("the index has gone", func() bool { return !w.hasIndex() && !r.state.Load().Enabled })
	r.stop()
	if w.hasIndex() {
		t.Error("the index is back")
	}
}

func TestAnIndexIsErasedAtTheStartIfSearchWasTurnedOffMeanwhile(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.expectFound("apple", "a")
	w.configure("")
	w.start()
	w.await("the index has gone", func() bool { return !w.hasIndex() })
}

func TestAnotherFolderTakesThePlaceOfTheOld(t *testing.T) {
	w := newWorld(t)
	w.add("a", "hunter2")
	r := w.start()
	r.awaitStatus(service.SearchStatus{Indexed: 1})
	w.folder = t.TempDir()
	w.add("b", "pear")
	w.configure(turnedOn)
	r.ApplySettings()
	w.await("only the new folder is there", func() bool { return w.holds("pear") && !w.holds("hunter2") })
}

func TestAnUnreadablePictureDoesNotHoldUpTheOthers(t *testing.T) {
	w := newWorld(t)
	w.add("a", "apple")
	w.add("b", undecodable)
	w.start().awaitStatus(service.SearchStatus{Indexed: 1, Unreadable: 1})
	w.expectRead("b", "a", "b", "b")
}

func TestItSaysThatTesseractIsMissingAndGoesOnOnceItIsThere(t *testing.T) {
	w := newWorld(t)
	w.noTesseract.Store(true)
	r := w.start()
	r.awaitProblem("needs the tesseract program")
	w.add("a", "apple")
	w.noTesseract.Store(false)
	r.awaitStatus(service.SearchStatus{Indexed: 1})
}

func TestNothingIsReadForAnIndexThatCannotBeWritten(t *testing.T) {
	w := newWorld(t)
	w.library.Dir = filepath.Join(string(w.library.Settings), "index")
	w.add("a", "apple")
	w.start().awaitProblem("cannot write the search index")
	w.expectRead()
}

func TestASubfolderThatIsMovedAwayTakesItsWords(t *testing.T) {
	w := newWorld(t)
	w.check(os.Mkdir(filepath.Join(w.folder, "sub"), 0o700))
	w.add("sub/a", "hunter2")
	w.start().awaitStatus(service.SearchStatus{Indexed: 1})
	w.check(os.Rename(filepath.Join(w.folder, "sub"), w.folder+"-sub"))
	w.await("the word has gone", func() bool { return !w.holds("hunter2") })
}
