package editor_test

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"snapfall/app/edits"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/editor"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/annotate"
	view "snapfall/widgets/editor"
)

const (
	cancelLabel   = "Cancel"
	continueLabel = "Continue anyway"
	discardLabel  = "Discard"
	recreateLabel = "Save anyway"
	replaceLabel  = "Replace"
	saveCopyLabel = "Save a copy"
	saveLabel     = "Save"
)

const (
	ctrl     = fyne.KeyModifierShortcutDefault
	original = "a.png"
)

// store records each write with its number of redactions, as in "save 1".
type store struct {
	uitest.Log
	// failure is returned in place of a write for as long as it is set.
	failure atomic.Pointer[error]
}

func (s *store) fail(err error) { s.failure.Store(&err) }
func (s *store) recover()       { s.failure.Store(nil) }

func (s *store) write(verb string, result annotate.Result) error {
	err := s.failure.Load()
	conflict := &edits.Conflict{}
	// A copy is in no conflict with what has become of the original.
	if err != nil && (verb == "replace" || !errors.As(*err, &conflict) || conflict.Reason == edits.Redacted) {
		return *err
	}
	s.Add(fmt.Sprint(verb, " ", len(result.Hidden)))
	return nil
}

func (s *store) Save(r annotate.Result) (string, error)    { return "copy.png", s.write("save", r) }
func (s *store) Replace(r annotate.Result) (string, error) { return original, s.write("replace", r) }
func (s *store) Copy(r annotate.Result) error              { return s.write("copy", r) }
func (s *store) Rescue(r annotate.Result)                  { s.Add(fmt.Sprint("rescue ", len(r.Hidden))) }
func (*store) IsOriginal(path string) bool                 { return path == original }
func (*store) AskPath(context.Context) (string, error)     { return "chosen.png", nil }
func (*store) Remember(annotate.Style)                     {}

func (s *store) SaveAs(r annotate.Result, path string) (string, error) {
	return path, s.write("save as", r)
}

// checkingStore knows of a conflict before it is asked to replace.
type checkingStore struct{ *store }

func (s checkingStore) CheckReplace() error {
	if err := s.failure.Load(); err != nil {
		return *err
	}
	return nil
}

type fixture struct {
	*uitest.Window
	t       *testing.T
	host    *uitest.Host
	manager *ui.Manager
	editors editor.Editors
	options editor.Options
	store   *store
	marks   int
}

func newFixture(t *testing.T) *fixture {
	t.Helper()
	f := &fixture{t: t, store: &store{}}
	f.host, f.manager = uitest.New(t)
	f.options = editor.Options{
		Picture:  actions.Picture{Frame: uitest.Frame(240, 160), Taken: f.host.Now()},
		Original: view.Original{Name: original},
		Store:    f.store,
	}
	return f
}

func openEditor(t *testing.T) *fixture {
	t.Helper()
	f := newFixture(t)
	f.open()
	return f
}

// open asks for an editor, and makes the newest window the fixture's.
func (f *fixture) open() {
	f.t.Helper()
	if err := f.editors.Open(f.manager, f.options); err != nil {
		f.t.Fatal(err)
	}
	f.host.Frame()
	f.Window = f.host.Windows[len(f.host.Windows)-1]
}

type surface interface {
	fyne.CanvasObject
	fyne.Draggable
	fyne.Scrollable
	desktop.Mouseable
}

// draw drags a tool over a part of the picture that has no mark yet.
func (f *fixture) draw(tool fyne.KeyName) {
	f.t.Helper()
	f.Press(0, tool)
	for _, object := range uitest.Objects(f.Front()) {
		if s, ok := object.(surface); ok {
			corner := fyne.CurrentApp().Driver().AbsolutePositionForObject(s)
			from := corner.AddXY(s.Size().Width/2-100+70*float32(f.marks), s.Size().Height/2-20)
			press := &desktop.MouseEvent{Button: desktop.MouseButtonPrimary}
			press.AbsolutePosition = from
			s.MouseDown(press)
			s.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{AbsolutePosition: from.AddXY(40, 40)}})
			s.DragEnd()
			f.marks++
			f.awaitUnsaved(true)
			return
		}
	}
	f.t.Fatal("there is nothing to draw on")
}

func (f *fixture) drawArrow() { f.draw(fyne.KeyA) }
func (f *fixture) redact()    { f.draw(fyne.KeyX) }
func (f *fixture) save()      { f.Press(ctrl, fyne.KeyS) }

func (f *fixture) awaitUnsaved(unsaved bool) {
	f.t.Helper()
	title := view.Title(f.options.Original.Name, unsaved)
	f.host.Await("the title is "+title, func() bool { return f.Title == title })
}

func (f *fixture) wantWrites(writes ...string) {
	f.t.Helper()
	f.host.AwaitCalls(&f.store.Log, writes...)
}

// wantSaved also waits for the title to say so.
func (f *fixture) wantSaved(writes ...string) {
	f.t.Helper()
	f.wantWrites(writes...)
	f.awaitUnsaved(false)
}

// quit ends Snapfall, and checks all that has been written by then.
func (f *fixture) quit(writes ...string) {
	f.t.Helper()
	f.manager.Close()
	f.wantWrites(writes...)
}

func (f *fixture) conflict(reason edits.Reason) {
	f.store.fail(&edits.Conflict{Reason: reason, Accept: f.store.recover})
}

func TestSaveWritesACopyWithoutAsking(t *testing.T) {
	f := openEditor(t)
	f.drawArrow()
	f.save()
	f.AwaitText("copy.png")
	f.awaitUnsaved(false)
	f.quit("save 0")
}

func TestSaveOffersToReplaceOnceForTheSameRedactions(t *testing.T) {
	for answer, write := range map[string]string{saveCopyLabel: "save 1", replaceLabel: "replace 1"} {
		t.Run(answer, func(t *testing.T) {
			f := openEditor(t)
			f.redact()
			f.save()
			f.Answer(answer)
			f.wantSaved(write)

			f.drawArrow()
			f.save()
			f.wantSaved(write, "save 1")

			f.redact()
			f.save()
			f.Answer(replaceLabel)
			f.wantSaved(write, "save 1", "replace 2")
		})
	}
}

func TestCancellingTheOfferWritesNothingAndDecidesNothing(t *testing.T) {
	f := openEditor(t)
	f.redact()
	f.save()
	f.Answer(cancelLabel)
	f.save()
	f.Answer(replaceLabel)
	f.wantSaved("replace 1")
}

func TestSaveAsDoesNotDecideAboutTheOriginal(t *testing.T) {
	f := openEditor(t)
	f.redact()
	f.Press(ctrl|fyne.KeyModifierShift, fyne.KeyS)
	f.wantSaved("save as 1")
	f.save()
	f.Answer(replaceLabel)
	f.wantSaved("save as 1", "replace 1")
}

func TestWithoutAnOriginalThereIsNothingToReplace(t *testing.T) {
	f := newFixture(t)
	f.options.Original = view.Original{}
	f.open()
	f.redact()
	f.Press(ctrl, fyne.KeyR)
	f.save()
	f.wantSaved("save 1")
	if f.Asking() {
		t.Error("a question is open")
	}
}

func TestEachConflictAsksAndWritesNothingUntilConsent(t *testing.T) {
	for consent, reason := range map[string]edits.Reason{
		replaceLabel:  edits.Changed,
		recreateLabel: edits.Removed,
		continueLabel: edits.Redacted,
	} {
		t.Run(consent, func(t *testing.T) {
			f := openEditor(t)
			f.drawArrow()
			f.conflict(reason)
			for _, answer := range []string{cancelLabel, consent} {
				f.Press(ctrl, fyne.KeyR)
				f.Answer(replaceLabel)
				f.host.Await("the conflict is put to the user", f.Asking)
				f.wantWrites()
				f.Answer(answer)
			}
			f.wantSaved("replace 0")
		})
	}
}

func TestAKnownConflictTakesThePlaceOfTheUsualQuestion(t *testing.T) {
	f := newFixture(t)
	f.options.Store = checkingStore{f.store}
	f.open()
	f.conflict(edits.Removed)
	f.Press(ctrl, fyne.KeyR)
	f.Answer(recreateLabel)
	f.wantWrites("replace 0")
}

func TestCopyingWhatAnotherEditorHasRedactedAsksFirst(t *testing.T) {
	f := openEditor(t)
	f.conflict(edits.Redacted)
	f.Press(ctrl, fyne.KeyC)
	f.host.Await("the conflict is put to the user", f.Asking)
	f.wantWrites()
	f.Answer(continueLabel)
	f.wantWrites("copy 0")
}

func TestACopyInPlaceOfAChangedOriginalStillClosesTheWindow(t *testing.T) {
	f := openEditor(t)
	f.redact()
	f.conflict(edits.Changed)
	f.RequestClose()
	f.Answer(saveLabel)
	f.Answer(replaceLabel)
	f.Answer(saveCopyLabel)
	f.AwaitClosed()
	f.quit("save 1")
}

func TestAFailedSaveKeepsTheWindowAndTheWork(t *testing.T) {
	f := openEditor(t)
	f.drawArrow()
	f.store.fail(errors.New("disk full"))
	f.RequestClose()
	f.Answer(saveLabel)
	f.AwaitText("disk full")

	f.store.recover()
	f.RequestClose()
	f.Answer(saveLabel)
	f.AwaitClosed()
	f.quit("save 0")
}

func TestAFailedSaveDoesNotDecideAboutTheOriginal(t *testing.T) {
	f := openEditor(t)
	f.redact()
	f.store.fail(errors.New("disk full"))
	f.save()
	f.Answer(replaceLabel)
	f.AwaitText("disk full")
	f.store.recover()
	f.save()
	f.Answer(replaceLabel)
	f.wantSaved("replace 1")
}

func TestAnUntouchedEditorClosesWithoutAsking(t *testing.T) {
	f := openEditor(t)
	f.Press(ctrl, fyne.KeyW)
	f.AwaitClosed()
	f.quit()
}

func TestClosingWithUnsavedWorkAsksAndDiscardRescuesNothing(t *testing.T) {
	f := openEditor(t)
	f.drawArrow()
	f.Press(ctrl, fyne.KeyW)
	f.Answer(cancelLabel)
	f.RequestClose()
	f.Answer(discardLabel)
	f.AwaitClosed()
	f.quit()
}

func TestQuittingRescuesUnsavedWork(t *testing.T) {
	f := openEditor(t)
	f.redact()
	f.quit("rescue 1")
}

func TestLosingTheDisplayRescuesUnsavedWork(t *testing.T) {
	f := openEditor(t)
	f.drawArrow()
	f.host.RunErr = ui.ErrDisplayLost
	if err := f.manager.Run(func() {}); !errors.Is(err, ui.ErrDisplayLost) {
		t.Errorf("Run returns %v", err)
	}
	f.wantWrites("rescue 0")
}

func TestTheSamePictureRaisesItsEditorUntilThatCloses(t *testing.T) {
	f := openEditor(t)
	first := f.Window
	raised := first.Raised
	f.open()
	if f.Window != first || first.Raised == raised {
		t.Fatal("the open editor is not raised")
	}
	f.RequestClose()
	f.AwaitClosed()
	f.open()
	if f.Window == first {
		t.Error("no new editor opens")
	}
}

func TestAFileWithOtherPixelsGetsItsOwnEditor(t *testing.T) {
	f := openEditor(t)
	first := f.Window
	f.options.Picture.Frame = uitest.Frame(240, 160)
	f.options.Picture.Frame.Pix[0] = 0xff
	f.open()
	if f.Window == first {
		t.Error("the editor with the old pixels is raised")
	}
}
