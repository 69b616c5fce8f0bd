package appenv

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/setup"
	"snapfall/app/settings"
	"snapfall/app/state"
)

func TestOnlyOurOwnProcessIDMeansThatTheDesktopStartedUs(t *testing.T) {
	t.Setenv("TERM", "linux") // so that a terminal around the test does not count
	for pid, want := range map[int]flow.Launcher{os.Getpid(): flow.Desktop, os.Getppid(): ""} {
		t.Setenv("GIO_LAUNCHED_DESKTOP_FILE_PID", strconv.Itoa(pid))
		if got := StartedBy(); got != want {
			t.Errorf("for %d it is %q, want %q", pid, got, want)
		}
	}
}

func TestAProcessAgeIsBetweenZeroAndASecond(t *testing.T) {
	// This process started 100 seconds after the system.
	stat := "42 (odd) name) S" + strings.Repeat(" 0", 18) + " 10000 0 0\n"
	tests := []struct {
		stat   string
		uptime string
		want   time.Duration
	}{
		{stat, "100.25 7.00\n", 250 * time.Millisecond},
		{stat, "900.00 7.00\n", time.Second},
		{stat, "5.00 7.00\n", 0},
		{stat, "", 0},
		{"42 (short) S 0", "100.25 7.00\n", 0},
		{"", "", 0},
	}
	for _, test := range tests {
		if got := ageFrom([]byte(test.stat), []byte(test.uptime)); got != test.want {
			t.Errorf("for %q and %q it is %v, want %v", test.stat, test.uptime, got, test.want)
		}
	}
}

func TestCurrentSettingsFollowTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "config.toml")
	env := Env{Settings: settings.File(path)}
	before := env.CurrentSettings()
	if err := os.WriteFile(path, []byte("quality = 12\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if after := env.CurrentSettings(); before.Quality != settings.Defaults().Quality || after.Quality != 12 {
		t.Errorf("the quality went from %d to %d", before.Quality, after.Quality)
	}
}

func TestSetupMemoryFollowsTheFirstStartWindow(t *testing.T) {
	env := Env{State: state.Dir(t.TempDir())}
	expect := func(want setup.Memory) {
		t.Helper()
		if got := env.SetupMemory(); got != want {
			t.Errorf("it is %+v, want %+v", got, want)
		}
	}
	expect(setup.Memory{})
	env.State.IsFirstStart()
	expect(setup.Memory{Shown: true})
	env.State.FinishSetup()
	expect(setup.Memory{Shown: true, Closed: true})
}
