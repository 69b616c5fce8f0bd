package history_test

import (
	"context"
	"errors"
	"fmt"
	"image"
	"sync/atomic"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/history"
	"snapfall/app/internal/ui/uitest"
	"snapfall/capture"
	"snapfall/internal/store/gallery"
)

// films is a folder whose listings the test sends, and a backend whose films all have one length.
type films struct {
	folder
	uitest.Backend
	host     *uitest.Host
	window   *uitest.Window
	listings chan []gallery.Entry
	// seconds is zero for a film that cannot be read.
	seconds, posters atomic.Int64
}

func (f *films) Watch(ctx context.Context, changed func([]gallery.Entry, error)) {
	for {
		select {
		case entries := <-f.listings:
			changed(entries, nil)
		case <-ctx.Done():
			return
		}
	}
}

func (f *films) Poster(context.Context, string) (capture.Frame, time.Duration, error) {
	f.posters.Add(1)
	if f.seconds.Load() == 0 {
		return capture.Frame{}, 0, errors.New("broken")
	}
	return uitest.Frame(64, 48), time.Duration(f.seconds.Load()) * time.Second, nil
}

func (*films) LoadCorner(string, func(image.Point) image.Point) (capture.Frame, error) {
	return uitest.Frame(64, 48), nil
}

// list shows a film of some size and a screenshot that is named after that size.
func (f *films) list(size int64) {
	name := fmt.Sprintf("shot%d.png", size)
	f.listings <- []gallery.Entry{{Path: "/film.mp4", Name: "film.mp4", Size: size}, {Path: "/shot.png", Name: name}}
	f.window.AwaitText(name)
}

func openFilms(t *testing.T, seconds int64) *films {
	t.Helper()
	f := &films{listings: make(chan []gallery.Entry, 1)}
	f.seconds.Store(seconds)
	host, manager := uitest.New(t)
	if err := history.Show(actionui.Env{Manager: manager, Actions: actions.Env{Backend: f}}, f); err != nil {
		t.Fatal(err)
	}
	f.host = host
	f.window = host.AwaitWindow()
	f.list(1)
	return f
}

func TestARecordingShowsItsLengthAndHasItsOwnButtons(t *testing.T) {
	f := openFilms(t, 75)
	f.window.AwaitText("1:15")
	if f.window.Shows("Edit") || f.window.Shows("Pin") || f.window.Shows("Text") {
		t.Error("it has a screenshot's buttons")
	}
	for _, key := range []fyne.KeyName{fyne.KeyE, fyne.KeyP, fyne.KeyT} {
		f.window.Press(fyne.KeyModifierShortcutDefault, key)
	}
	f.window.Click("Play")
	f.host.AwaitCalls(&f.Log, "open /film.mp4")
	f.window.Press(0, fyne.KeyReturn)
	f.host.AwaitCalls(&f.Log, "open /film.mp4", "open /film.mp4")
	f.window.Press(0, fyne.KeyRight)
	if !f.window.Shows("Edit") || f.window.Shows("Play") {
		t.Error("the screenshot has a recording's buttons")
	}
}

func TestARecordingThatCannotBeReadCanStillBeDeletedAndBroughtBack(t *testing.T) {
	f := openFilms(t, 0)
	f.window.Press(0, fyne.KeyDelete)
	f.window.Click(undoLabel)
	f.host.AwaitCalls(&f.Log, "trash /film.mp4", "restore /film.mp4")
}

func TestARecordingUnderWayIsReadAgainOnlyOnceItIsFinished(t *testing.T) {
	f := openFilms(t, 1)
	f.window.AwaitText("0:01")
	for size := range int64(5) {
		f.list(2 + size)
		f.host.Advance(2 * time.Second)
	}
	if !f.window.Shows("In progress") || f.posters.Load() != 1 {
		t.Errorf("it was read %d times, and the window shows %q", f.posters.Load(), uitest.Text(f.window.Front()))
	}
	f.seconds.Store(10)
	f.host.Advance(2 * time.Second)
	f.window.AwaitText("0:10")
	if f.posters.Load() != 2 {
		t.Errorf("it was read %d times", f.posters.Load())
	}
}
