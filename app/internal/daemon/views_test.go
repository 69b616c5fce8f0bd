package daemon

import (
	"context"
	"errors"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"snapfall/app/feature"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/platform"
	"snapfall/app/internal/snapshots"
	"snapfall/app/internal/ui/actionui"
	"snapfall/app/internal/ui/uitest"
	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
)

var errNoDisplay = errors.New("no display")

// emptyScreen has no windows. Asking for its displays ends the goroutine: the settings window does that first,
// and would go on to read the real desktop's shortcuts.
type emptyScreen struct {
	platform.Screen
	log *callLog
}

func (emptyScreen) Windows(context.Context) (capture.Windows, error) { return nil, nil }

func (s emptyScreen) Displays(context.Context) (capture.Displays, error) {
	s.log.add(string(service.Settings))
	runtime.Goexit()
	return nil, nil
}

// newViews returns views for a screenshots folder. No window opens, since the host has no display.
func newViews(t *testing.T, dir string) (*views, *uitest.Backend, *callLog) {
	t.Helper()
	host, manager := uitest.New(t)
	host.NoDisplay = errNoDisplay
	log := &callLog{}
	backend := &uitest.Backend{}
	screen := emptyScreen{log: log}
	folder := folderAt(t, dir)
	store := snapshot.Open(snapshot.Options{Dir: t.TempDir()})
	keeper := &snapshots.Keeper{Store: store, Settings: folder.settings.Load}
	t.Cleanup(keeper.Close)
	pin := func(picture actions.Picture) error {
		log.add("pin " + picture.Path)
		return nil
	}
	return &views{
		running:   t.Context(),
		actionEnv: actionui.Env{Manager: manager, Actions: actions.Env{Backend: backend, Pin: pin}},
		lacks:     func() feature.Lacks { return nil },
		screen:    screen,
		folder:    folder,
		recents:   recentWindows{running: t.Context(), screen: screen, snapshots: keeper},
		showSetup: func() error { return errNoDisplay },
	}, backend, log
}

func TestEveryCommandForAWindowIsServed(t *testing.T) {
	views, _, log := newViews(t, t.TempDir())
	for _, command := range service.ViewCommands() {
		var opening sync.WaitGroup
		opening.Go(func() {
			if err := views.open(service.Opening{View: command.View}); errors.Is(err, errNoDisplay) {
				log.add(string(command.View))
			}
		})
		opening.Wait()
		log.expect(t, string(command.View))
	}
}

func TestEditAndPinTakeTheGivenPictureOrElseTheLastScreenshot(t *testing.T) {
	dir := t.TempDir()
	last := writeFile(t, filepath.Join(dir, "last.png"), "pixels", time.Now())
	views, backend, log := newViews(t, dir)
	for _, view := range []service.View{service.Editor, service.Pin} {
		given := service.Opening{View: view, Path: []byte("given.png"), Picture: uitest.Frame(2, 2)}
		if err := errors.Join(views.open(given), views.open(service.Opening{View: view})); err != nil {
			t.Error(err)
		}
	}
	(&callLog{calls: backend.Calls()}).expect(t, "edit given.png", "edit "+last)
	log.expect(t, "pin given.png", "pin "+last)
}

func TestWithoutAScreenshotNoEditorOpens(t *testing.T) {
	views, backend, _ := newViews(t, t.TempDir())
	if err := views.open(service.Opening{View: service.Editor}); err == nil || len(backend.Calls()) > 0 {
		t.Errorf("it gave %v after %q", err, backend.Calls())
	}
}

func TestAnUnknownWindowIsRefusedByName(t *testing.T) {
	var views views
	for _, view := range []service.View{"future", ""} {
		err := views.open(service.Opening{View: view})
		if err == nil || !strings.Contains(err.Error(), string(view)) {
			t.Errorf("%q gave %v", view, err)
		}
	}
}
