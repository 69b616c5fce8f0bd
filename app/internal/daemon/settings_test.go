package daemon

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/feature"
	"snapfall/app/internal/hotkeys"
	"snapfall/app/internal/notices"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
)

func writeFile(t *testing.T, path, text string, changed time.Time) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Chtimes(path, changed, changed); err != nil {
		t.Fatal(err)
	}
	return path
}

// settingsWith returns a settings file that was last changed long ago.
func settingsWith(t *testing.T, text string) settings.File {
	t.Helper()
	return settings.File(writeFile(t, filepath.Join(t.TempDir(), "config.toml"), text, time.Now().Add(-time.Hour)))
}

type fakeKeys struct{ log *callLog }

func (k fakeKeys) Bind([]hotkey.Request, time.Duration) ([]hotkey.Binding, bool) {
	k.log.add("bind")
	return nil, false
}

func (k fakeKeys) Refresh(context.Context, []hotkey.Request) { k.log.add("survey") }
func (fakeKeys) Stale() bool                                 { return false }
func (fakeKeys) Invalidate()                                 {}

func newSettingsSync(t *testing.T, text string) (*settingsSync, *callLog) {
	t.Helper()
	log := &callLog{}
	file := settingsWith(t, text)
	return &settingsSync{
		running: t.Context(),
		file:    file,

		releaser: &keyReleaser{removed: func() []hotkey.Action { return nil }},
		hotkeys: &hotkeys.Controller{
			Lacks:    func() feature.Lacks { return nil },
			Settings: file.Load,
			Keys:     fakeKeys{log},
			Paused:   func() bool { return false },
			Gate:     &notices.Gate{},
			Notify:   func(string, string) { log.add("notice") },
			Remember: func(string) bool { return false },
			OnBound:  func([]hotkey.Binding) {},
		},
		keysChanged:    func() bool { return false },
		applySnapshots: func() { log.add("snapshots") },
		applySearch:    func() {},
		markActive:     func() {},
	}, log
}

func TestTheDesktopIsSurveyedBeforeKeysAreBound(t *testing.T) {
	sync, log := newSettingsSync(t, "")
	sync.applyAll()
	log.expect(t, "survey", "bind", "snapshots")
}

func TestApplyingKeysAsksNoOtherProgram(t *testing.T) {
	sync, log := newSettingsSync(t, "")
	sync.applyKeys()
	log.expect(t, "bind")
}

func TestAPollAppliesTheSettingsOnceForEachChange(t *testing.T) {
	changes := map[string]func(*settingsSync){
		"the file": func(s *settingsSync) {
			writeFile(t, string(s.file), "sound = false\n", time.Now().Add(-time.Minute))
		},
		"a pause": func(s *settingsSync) { s.hotkeys.Paused = func() bool { return true } },
		"the keyboard": func(s *settingsSync) {
			s.keysChanged = func() bool {
				s.keysChanged = func() bool { return false }
				return true
			}
		},
	}
	for name, change := range changes {
		sync, log := newSettingsSync(t, "")
		sync.applyIfChanged(time.Now())
		log.take()
		change(sync)
		sync.applyIfChanged(time.Now())
		if !slices.Contains(log.take(), "snapshots") {
			t.Errorf("a change of %s is missed", name)
		}
		sync.applyIfChanged(time.Now())
		log.expect(t)
	}
}

func TestAFreshFileIsReadAgainSinceItsStampMayHideAChange(t *testing.T) {
	sync, log := newSettingsSync(t, "")
	now := time.Now()
	writeFile(t, string(sync.file), "sound = false\n", now)
	sync.applyIfChanged(now)
	log.take()
	sync.applyIfChanged(now.Add(time.Second / 2))
	log.expect(t, "survey", "snapshots")
}

func TestANoticeWaitsUntilTheWindowHasClosed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sync, log := newSettingsSync(t, "quality = 'high'\n")
		sync.applyForWindow()
		sync.applyIfChanged(time.Now())
		log.expect(t, "survey", "bind", "survey", "snapshots")
		time.Sleep(notices.AfterWindow)
		sync.applyIfChanged(time.Now())
		log.expect(t, "survey", "notice", "snapshots")
	})
}
