package preview_test

import (
	"errors"
	"image"
	"os"
	"path/filepath"
	"testing"

	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/preview"
	"snapfall/app/internal/ui/uitest"
	"snapfall/capture"
)

// opened is one call of an Opener.
type opened struct {
	picture actions.Picture
	display image.Rectangle
	close   func()
}

func (f *fixture) openInstead(failure error) <-chan opened {
	calls := make(chan opened, 1)
	open := func(picture actions.Picture, display image.Rectangle, closed func()) error {
		calls <- opened{picture, display, closed}
		return failure
	}
	f.showing = preview.OpenInstead(f.manager, f.shot, func() { f.sounds.Add("shutter") }, open)
	return calls
}

func isDone(showing flow.Showing) bool {
	select {
	case <-showing.Done():
		return true
	default:
		return false
	}
}

func TestAWindowOpensOnTheSavedFileAndOutlastsTheNextScreenshot(t *testing.T) {
	f := newFixture(t)
	second := uitest.Display().Add(image.Pt(1280, 0))
	f.shot.Displays = append(f.shot.Displays, capture.Display{Bounds: second})
	f.shot.From = f.shot.From.Add(second.Min)
	file := filepath.Join(t.TempDir(), "a.png")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	calls := f.openInstead(nil)
	f.AwaitCalls(&f.sounds, "shutter")
	if len(calls) > 0 {
		t.Fatal("it has opened before the file was saved")
	}
	f.manager.Begin(ui.ShotSlot)
	f.showing.Saved(file)
	got := <-calls
	if p := got.picture; p.Path != file || p.Saved == nil || p.From != f.shot.From || got.display != second {
		t.Errorf("it opens %s from %v on %v", p.Path, p.From, got.display)
	}
	if isDone(f.showing) {
		t.Error("the wait has ended while the window is open")
	}
	got.close()
	<-f.showing.Done()
}

func TestNoWindowOpensAfterAFailedSave(t *testing.T) {
	f := newFixture(t)
	calls := f.openInstead(nil)
	f.showing.Withdraw()
	<-f.showing.Done()
	f.manager.Close()
	if len(calls) > 0 {
		t.Error("a window has opened")
	}
}

func TestAWindowThatCannotOpenIsReported(t *testing.T) {
	f := newFixture(t)
	var reported uitest.Log
	f.manager.ReportError = func(err error) { reported.Add(err.Error()) }
	f.openInstead(errors.New("no OpenGL"))
	f.showing.Saved("")
	<-f.showing.Done()
	f.AwaitCalls(&reported, "no OpenGL")
}
