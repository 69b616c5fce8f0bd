package prefs_test

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"testing"
	"time"

	"snapfall/app/internal/setup"
	"snapfall/app/internal/ui/prefs"
	"snapfall/app/internal/ui/uitest"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

const (
	doneLabel      = "Done"
	takePrintLabel = "Use Print for Snapfall"
)

// setupSource is a desktop on which Spectacle has the Print key. Taking it waits for an outcome from the test.
type setupSource struct {
	prefs.SetupSource
	log     uitest.Log
	outcome chan error
	taken   atomic.Bool
	pressed atomic.Bool
}

func (s *setupSource) Read() setup.State {
	screen := hotkey.Binding{Action: hotkey.Screen, Wanted: hotkey.Combo{Key: hotkey.Print}}
	if s.taken.Load() {
		screen.Key = screen.Wanted
	} else {
		screen.Holder.Name = "Spectacle"
	}
	return setup.State{
		Desktop:  shortcuts.KDE,
		Bindings: []hotkey.Binding{screen},
		Pressed:  s.pressed.Load(),
		Folder:   "/shots",
	}
}

func (s *setupSource) TakePrint(ctx context.Context) error {
	err := errors.Join(<-s.outcome, ctx.Err())
	s.taken.Store(err == nil)
	return err
}

func (s *setupSource) StartAtLogin(on bool) error {
	s.log.Add(fmt.Sprint("login ", on))
	return nil
}

func (s *setupSource) Closed() { s.log.Add("closed") }

func openSetup(t *testing.T) (*uitest.Host, *uitest.Window, *setupSource) {
	t.Helper()
	host, manager := uitest.New(t)
	source := &setupSource{outcome: make(chan error, 1)}
	if err := prefs.ShowSetup(manager, source); err != nil {
		t.Fatal(err)
	}
	window := host.AwaitWindow()
	window.AwaitText("Spectacle")
	return host, window, source
}

func TestTakingPrintSaysWhyItFailedAndCanBeTriedAgain(t *testing.T) {
	host, window, source := openSetup(t)
	source.outcome <- errors.New("read-only file")
	window.Click(takePrintLabel)
	window.AwaitText("read-only file")
	source.outcome <- nil
	window.Click(takePrintLabel)
	host.Await("the step is done", func() bool { return !window.Shows("Spectacle") && !window.Shows("read-only file") })
}

func TestClosingTheWindowIsRememberedAndDoesNotInterruptTakingPrint(t *testing.T) {
	host, window, source := openSetup(t)
	window.Click(takePrintLabel)
	window.Click(doneLabel)
	window.AwaitClosed()
	source.outcome <- nil
	host.Await("Snapfall has the key", source.taken.Load)
	host.AwaitCalls(&source.log, "closed")
}

func TestTheSwitchTurnsOnStartAtLogin(t *testing.T) {
	host, window, source := openSetup(t)
	flip(window, 0)
	host.AwaitCalls(&source.log, "login true")
}

func TestAPressOfTheKeyShowsWhereScreenshotsGo(t *testing.T) {
	host, window, source := openSetup(t)
	source.pressed.Store(true)
	host.Advance(time.Second)
	window.AwaitText("shots.")
}
