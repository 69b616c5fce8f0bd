package doctor

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"snapfall/app/feature"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"

	"github.com/adrg/xdg"
)

// failingTrial makes the test binary act as the process of a trial. The trial that it names fails.
const failingTrial = "--failing-trial"

func TestMain(m *testing.M) {
	if len(os.Args) == 4 && os.Args[1] == failingTrial {
		if os.Args[2] == os.Args[3] {
			fmt.Fprintln(os.Stderr, "noise from a driver\nsnapfall: no device")
			os.Exit(1)
		}
		os.Exit(0)
	}
	os.Exit(m.Run())
}

// newDoctor returns a doctor whose parts all work, in an empty home folder without a display, a bus or any program.
func newDoctor(t *testing.T) Doctor {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	home := t.TempDir()
	t.Cleanup(xdg.Reload)
	for _, name := range []string{"HOME", "PATH", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR", "XDG_PICTURES_DIR"} {
		t.Setenv(name, home)
	}
	for _, name := range []string{"DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE"} {
		t.Setenv(name, "")
	}
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "unix:path="+filepath.Join(home, "no-bus"))
	xdg.Reload()
	key := hotkey.Combo{Key: hotkey.Print}
	return Doctor{
		Session:      func() string { return "a test" },
		Backend:      func(context.Context) (string, error) { return "fake", nil },
		Status:       statusOf(hotkey.Binding{Action: hotkey.Screen, Wanted: key, Key: key}),
		Tray:         func(context.Context) error { return nil },
		TrialCommand: []string{self, failingTrial, "none"},
		Settings:     settings.File(filepath.Join(home, "config.toml")),
		Book:         shortcuts.ChangeLog(filepath.Join(home, "state", "earlier.json")),
		Pause:        Pause(filepath.Join(home, "state", "changing")),
	}
}

func statusOf(bindings ...hotkey.Binding) func(context.Context) (service.Status, error) {
	return func(context.Context) (service.Status, error) { return service.Status{Hotkeys: bindings}, nil }
}

func notRunning(context.Context) (service.Status, error) {
	return service.Status{}, service.ErrNotRunning
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
}

// expectFinding checks that there is one finding, and that its detail and remedy contain the given texts.
func expectFinding(t *testing.T, found []Finding, state State, detail, remedy string) {
	t.Helper()
	if len(found) != 1 {
		t.Fatalf("got %+v, want one finding", found)
	}
	f := found[0]
	if f.State != state || !strings.Contains(f.Detail, detail) || !strings.Contains(f.Remedy, remedy) {
		t.Errorf("got %+v, want %s with %q and %q", f, state, detail, remedy)
	}
}

func TestAWorkingDesktopIsReportedTopicByTopic(t *testing.T) {
	report := newDoctor(t).Examine(t.Context())
	var topics []Topic
	for _, f := range report.Findings {
		topics = append(topics, f.Topic)
		// Whether tesseract and ffmpeg are found depends on the machine.
		if f.Topic != "tesseract" && f.Topic != "ffmpeg" && (f.State != Fine || f.Remedy != "") {
			t.Errorf("got %+v", f)
		}
	}
	want := []Topic{
		"session", "capture", "folder", "windows", "hotkeys", "tray", "audio", "settings", "tesseract", "ffmpeg",
		"features",
	}
	if !report.Works || report.Err() != nil || !slices.Equal(slices.Compact(topics), want) {
		t.Errorf("got %+v", report)
	}
}

func TestACheckThatHangsTimesOutAndSparesTheOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		release := make(chan struct{})
		defer close(release)
		stuck := func(context.Context) []Finding {
			<-release
			return okFinding("too late")
		}
		slow := func(ctx context.Context) []Finding {
			<-ctx.Done()
			return okFinding("too late")
		}
		quick := func(context.Context) []Finding { return okFinding("in time") }
		start := time.Now()
		report := runChecks(t.Context(), []check{
			{"stuck", stuck, Failed, "log in again"},
			{"slow", slow, Warning, "wait"},
			{"quick", quick, Warning, "unused"},
		})
		want := []Finding{
			{"stuck", Failed, "the stuck check got no answer in 4s", "log in again"},
			{"slow", Warning, "the slow check got no answer in 4s", "wait"},
			{"quick", Fine, "in time", ""},
		}
		if !slices.Equal(report.Findings, want) || time.Since(start) > checkTimeout+time.Second {
			t.Errorf("got %+v after %v", report.Findings, time.Since(start))
		}
		if err := report.Err(); report.Works || err == nil || !strings.HasSuffix(err.Error(), "; log in again") {
			t.Errorf("works is %t, and the error is %v", report.Works, err)
		}
	})
}

func TestCaptureFailsUnlessItIsPartlyAllowed(t *testing.T) {
	checkWith := func(err error) []Finding {
		d := Doctor{Backend: func(context.Context) (string, error) { return "", err }}
		return d.checkCapture(t.Context())
	}
	expectFinding(t, checkWith(errors.New("no display")), Failed, "no display", "inside a desktop session")
	expectFinding(t, checkWith(errors.New("no portal; install one")), Failed, "no portal", "install one")
	expectFinding(t, checkWith(capture.ErrPartlyAllowed), Warning, "", "snapfall setup")
}

func TestAFailedTrialIsReportedWithoutTheDriversNoise(t *testing.T) {
	d := newDoctor(t)
	d.TrialCommand[2] = string(OpenGL)
	expectFinding(t, d.checkWindows(t.Context()), Warning, "can be opened (no device)", "OpenGL 2.1")

	d.TrialCommand[2] = string(Audio)
	expectFinding(t, d.checkAudio(t.Context()), Warning, "silent (no device)", "config set sound false")
	writeFile(t, string(d.Settings), "sound = false")
	expectFinding(t, d.checkAudio(t.Context()), Fine, "turned off", "")
}

func TestTheFolderIsTestedWithoutLeavingATrace(t *testing.T) {
	d := newDoctor(t)
	parent := t.TempDir()
	writeFile(t, string(d.Settings), "folder = '"+filepath.Join(parent, "new", "shots")+"'")
	expectFinding(t, d.checkFolder(t.Context()), Fine, "created with the first screenshot", "")
	if left, err := os.ReadDir(parent); err != nil || len(left) > 0 {
		t.Errorf("the check has left %v (%v)", left, err)
	}

	writeFile(t, filepath.Join(parent, "new"), "a file is in the way")
	expectFinding(t, d.checkFolder(t.Context()), Failed, "cannot write to", "config set folder")
}

func TestAMistakeInTheSettingsNamesTheFile(t *testing.T) {
	d := newDoctor(t)
	writeFile(t, string(d.Settings), "quality = 101")
	expectFinding(t, d.checkSettings(t.Context()), Warning, "line 1", string(d.Settings))
}

func TestAMissingTrayIsAWarning(t *testing.T) {
	d := Doctor{Tray: func(context.Context) error { return errors.New("no tray") }}
	expectFinding(t, d.checkTray(t.Context()), Warning, "no tray", "add a tray")
}

func TestTheExtensionIsReportedOnlyWhereThereIsOne(t *testing.T) {
	d := Doctor{Extension: func(context.Context) (State, string) { return Warning, "it starts later; log in again" }}
	expectFinding(t, d.checkExtension(t.Context()), Warning, "it starts later", "log in again")
	d.Extension = func(context.Context) (State, string) { return "", "" }
	if found := d.checkExtension(t.Context()); found != nil {
		t.Errorf("another desktop gets %+v", found)
	}
}

func TestAMissingFeatureComesWithAnAlternative(t *testing.T) {
	for missing, remedy := range map[feature.Feature]string{
		feature.Chords:  "choose a single key",
		feature.Pointer: "none on this desktop",
	} {
		d := Doctor{Lacks: feature.Lacks{missing: "not offered", feature.Mail: ""}}
		expectFinding(t, d.checkFeatures(t.Context()), Limited, "not offered", remedy)
	}
}

func TestProtectionThatStopsEveryScreenshotIsAFailure(t *testing.T) {
	d := newDoctor(t)
	writeFile(t, string(d.Settings), `privacy.protected = ["vault"]`)
	d.Lacks = feature.Lacks{feature.Windows: "the extension is off"}
	expectFinding(t, d.checkSettings(t.Context()), Failed, "privacy.protected", "empty")
}
