package history_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/kinds"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/history"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/store/gallery"
)

const (
	retryLabel = "Try again"
	undoLabel  = "Undo"
)

// folder holds apple.png and pear.png. A screenshot waits until the test sends its path.
type folder struct {
	err      error
	captured chan string
}

func (f folder) Watch(_ context.Context, changed func([]gallery.Entry, error)) {
	if f.err != nil {
		changed(nil, f.err)
		return
	}
	changed([]gallery.Entry{{Path: "/apple.png", Name: "apple.png"}, {Path: "/pear.png", Name: "pear.png"}}, nil)
}

func (folder) OpenFolder() error                         { return nil }
func (folder) ShowSettings() error                       { return nil }
func (f folder) Capture(flow.Kind, time.Duration) string { return <-f.captured }

func open(t *testing.T, f folder, backend actions.Backend) (*uitest.Host, *uitest.Window) {
	t.Helper()
	host, manager := uitest.New(t)
	if err := history.Show(actionui.Env{Manager: manager, Actions: actions.Env{Backend: backend}}, f); err != nil {
		t.Fatal(err)
	}
	window := host.AwaitWindow()
	if f.err == nil {
		window.AwaitText("pear.png")
	}
	return host, window
}

func TestTypingSearchesAndEnterOpensTheMatch(t *testing.T) {
	backend := &uitest.Backend{}
	host, window := open(t, folder{}, backend)
	window.Type("pear")
	if window.Shows("apple.png") {
		t.Error("a file that does not match still shows")
	}
	window.Press(0, fyne.KeyReturn)
	host.AwaitCalls(&backend.Log, "open /pear.png")
}

func TestAFolderThatCannotBeReadSaysWhy(t *testing.T) {
	_, window := open(t, folder{err: errors.New("permission denied")}, &uitest.Backend{})
	window.AwaitText("permission denied")
}

// stuckTrash fails to restore a file the first time.
type stuckTrash struct{ uitest.Backend }

func (b *stuckTrash) Trash(path string) (func() (string, error), error) {
	restore, err := b.Backend.Trash(path)
	tried := false
	return func() (string, error) {
		if !tried {
			tried = true
			return "", errors.New("disk full")
		}
		return restore()
	}, err
}

func TestAFailedUndoSaysWhyAndCanBeTriedAgain(t *testing.T) {
	backend := &stuckTrash{}
	host, window := open(t, folder{}, backend)
	window.Press(0, fyne.KeyDelete)
	window.Click(undoLabel)
	window.AwaitText("disk full")
	window.Click(retryLabel)
	host.AwaitCalls(&backend.Log, "trash /apple.png", "restore /apple.png")
}

func TestEnterCopiesAQRCodeAndOpensNothing(t *testing.T) {
	const address = "https://example.com/"
	backend := &uitest.Backend{QRCodes: []actions.Code{{Text: address, Address: address}}}
	host, window := open(t, folder{}, backend)
	host.Await("the code is offered", func() bool {
		host.Advance(10 * uitest.FrameTime)
		window.Press(fyne.KeyModifierShortcutDefault, fyne.KeyR)
		return window.Asking()
	})
	window.Press(0, fyne.KeyReturn)
	host.AwaitCalls(&backend.Log, "copy text "+address)
}

func TestTheWindowHidesForAScreenshotAndThenSelectsIt(t *testing.T) {
	backend := &uitest.Backend{}
	f := folder{captured: make(chan string, 1)}
	host, window := open(t, f, backend)
	window.Click(kinds.All()[0].Button)
	if window.Shown {
		t.Error("the window would be in the screenshot")
	}
	f.captured <- "/pear.png"
	host.Await("the window is back", func() bool { return window.Shown })
	window.Press(fyne.KeyModifierShortcutDefault, fyne.KeyC)
	host.AwaitCalls(&backend.Log, "copy /pear.png")
}

// slowReader reads text until it is told to finish.
type slowReader struct {
	uitest.Backend
	finish chan struct{}
}

func (b *slowReader) Read(context.Context, actions.Picture) (string, error) {
	<-b.finish
	return "words", nil
}

func TestTheWindowSaysThatItIsReadingForAsLongAsThatTakes(t *testing.T) {
	backend := &slowReader{finish: make(chan struct{})}
	host, window := open(t, folder{}, backend)
	window.Press(fyne.KeyModifierShortcutDefault, fyne.KeyT)
	host.Advance(20 * time.Second)
	if !window.Shows("Reading the text") {
		t.Error("the message has gone")
	}
	close(backend.finish)
	window.AwaitText("words")
}
