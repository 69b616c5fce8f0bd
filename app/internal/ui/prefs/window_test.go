package prefs_test

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"fyne.io/fyne/v2"

	"snapfall/app/feature"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/prefs"
	"snapfall/app/internal/ui/uitest"
	"snapfall/app/settings"
	"snapfall/widgets"
)

// settingsSource has only the methods that the tests reach. A change waits until proceed is closed.
type settingsSource struct {
	prefs.Source
	log     uitest.Log
	proceed chan struct{}
	failure error

	mu    sync.Mutex
	state prefs.State
}

func (s *settingsSource) Read() prefs.State {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.state
}

func (s *settingsSource) StartAtLogin(on bool) error {
	<-s.proceed
	s.log.Add(fmt.Sprint("login ", on))
	return s.failure
}

func (s *settingsSource) Write(setting settings.Setting) error {
	s.log.Add(setting.Key + " " + setting.Editable())
	return s.failure
}

func openSettings(t *testing.T) (*uitest.Host, *ui.Manager, *uitest.Window, *settingsSource) {
	t.Helper()
	host, manager := uitest.New(t)
	source := &settingsSource{proceed: make(chan struct{})}
	source.state.Settings = settings.Defaults()
	var lacks feature.Lacks
	if err := prefs.Show(manager, source, nil, lacks); err != nil {
		t.Fatal(err)
	}
	return host, manager, host.AwaitWindow(), source
}

// flip clicks one of the switches that show. In both windows the first is for starting at login.
func flip(window *uitest.Window, index int) {
	var switches []fyne.Tappable
	for _, object := range uitest.Objects(window.Front()) {
		if control, ok := object.(fyne.Tappable); ok && isSwitch(object) {
			switches = append(switches, control)
		}
	}
	switches[index].Tapped(&fyne.PointEvent{})
}

// isSwitch reports whether an object takes the keyboard, has no text and is no button.
func isSwitch(object fyne.CanvasObject) bool {
	_, takesKeys := object.(fyne.Focusable)
	_, isButton := object.(*widgets.Button)
	return takesKeys && !isButton && uitest.Text(object) == ""
}

func TestChangesAreWrittenInOrderAlsoAfterTheWindowHasClosed(t *testing.T) {
	host, _, window, source := openSettings(t)
	flip(window, 0)
	flip(window, 1)
	window.RequestClose()
	close(source.proceed)
	host.AwaitCalls(&source.log, "login true", fmt.Sprint("pointer ", !settings.Defaults().Pointer))
}

func TestAChangeThatFailsSaysWhy(t *testing.T) {
	_, _, window, source := openSettings(t)
	source.failure = errors.New("disk full")
	flip(window, 1)
	window.AwaitText("disk full")
}

func TestAChangeThatFailsAfterTheWindowHasClosedBecomesANotice(t *testing.T) {
	host, manager, window, source := openSettings(t)
	manager.ReportError = func(err error) { source.log.Add("notice " + err.Error()) }
	source.failure = errors.New("disk full")
	flip(window, 0)
	window.RequestClose()
	close(source.proceed)
	host.AwaitCalls(&source.log, "login true", "notice disk full")
}

func TestTheWindowFollowsTheSettingsFile(t *testing.T) {
	host, _, window, source := openSettings(t)
	source.mu.Lock()
	source.state.Problems = []string{"line 3 is wrong"}
	source.mu.Unlock()
	host.Advance(100 * uitest.FrameTime)
	window.AwaitText("line 3 is wrong")
}
