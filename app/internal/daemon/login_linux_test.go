package daemon

import (
	"log/slog"
	"os"
	"testing"

	"github.com/adrg/xdg"

	"snapfall/app/internal/appenv"
	"snapfall/internal/desktop/autostart"
)

// isolatedLogin returns an environment whose login entry is in an empty folder, for a start without a terminal.
func isolatedLogin(t *testing.T) appenv.Env {
	t.Helper()
	t.Cleanup(xdg.Reload) // runs after the variables are restored
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	t.Setenv("XDG_CONFIG_DIRS", t.TempDir())
	t.Setenv("DESKTOP_AUTOSTART_ID", "")
	t.Setenv("TERM", "linux")
	xdg.Reload()
	var env appenv.Env
	env.Manifest.Details.ID = "test.snapfall"
	return env
}

func writeEntryWithoutFlag(t *testing.T, entry autostart.Entry) {
	t.Helper()
	program, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	entry.Program = program
	entry.Flag = ""
	if err := entry.Set(t.Context(), true); err != nil {
		t.Fatal(err)
	}
}

func TestAnOldLoginEntryCountsAsALoginUntilItIsUpgraded(t *testing.T) {
	entry := isolatedLogin(t).LoginEntry()
	writeEntryWithoutFlag(t, entry)
	if !mayBeLogin(entry) {
		t.Error("the start does not count as a login")
	}
	upgradeLoginEntry(t.Context(), entry, slog.New(slog.DiscardHandler))
	if !entry.Enabled() || mayBeLogin(entry) {
		t.Error("the entry was not upgraded")
	}
}

func TestWithoutAnEntryOnlyTheSessionManagerMarksALogin(t *testing.T) {
	entry := isolatedLogin(t).LoginEntry()
	upgradeLoginEntry(t.Context(), entry, slog.New(slog.DiscardHandler))
	if entry.Enabled() || mayBeLogin(entry) {
		t.Error("there is an entry, or the start counts as a login")
	}
	t.Setenv("DESKTOP_AUTOSTART_ID", "1")
	if !mayBeLogin(entry) {
		t.Error("the start does not count as a login")
	}
}

func TestStartAtLoginIsSwitchedOnAndOff(t *testing.T) {
	env := isolatedLogin(t)
	desktop := &desktopSetup{running: t.Context(), env: env}
	for _, on := range []bool{true, false} {
		err := desktop.startAtLogin(on)
		if err != nil || env.LoginEntry().Enabled() != on || env.LoginEntry().LacksFlag() {
			t.Errorf("switching it to %t failed: %v", on, err)
		}
	}
}
