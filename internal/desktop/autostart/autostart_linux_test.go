package autostart

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/adrg/xdg"

	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

func newEntry(t *testing.T) Entry {
	t.Helper()
	t.Cleanup(xdg.Reload)
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	t.Setenv("XDG_CONFIG_DIRS", t.TempDir())
	xdg.Reload()
	return Entry{ID: "app.test.Test", Name: "Test", Program: "/usr/bin/test"}
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	_ = os.MkdirAll(filepath.Dir(path), 0o700)
	if err := os.WriteFile(path, []byte(text), 0o700); err != nil {
		t.Fatal(err)
	}
}

func set(t *testing.T, e Entry, on bool) {
	t.Helper()
	if err := e.Set(t.Context(), on); err != nil || e.Enabled() != on {
		t.Fatalf("after setting it to %v it is %v: %v", on, e.Enabled(), err)
	}
}

func TestEnabledFollowsTheFile(t *testing.T) {
	e := newEntry(t)
	for more, want := range map[string]bool{
		"": true, "Hidden=false": true, "#Hidden=true": true, "[Desktop Action a]\nHidden=true": true,
		"Hidden = true\r": false, "X-GNOME-Autostart-enabled=false": false,
	} {
		writeFile(t, e.pathIn(xdg.ConfigHome), "[Desktop Entry]\nExec=test\n"+more+"\n")
		if e.Enabled() != want {
			t.Errorf("with %q it is %v", more, !want)
		}
		set(t, e, true)
	}
	set(t, e, false)
	set(t, e, false)
	if _, err := os.Stat(e.pathIn(xdg.ConfigHome)); err == nil {
		t.Error("the file is left")
	}
}

func TestAnEntryForTheWholeSystemCanBeTurnedOff(t *testing.T) {
	e := newEntry(t)
	writeFile(t, e.pathIn(xdg.ConfigDirs[0]), "[Desktop Entry]\nExec=test\n")
	if !e.Enabled() {
		t.Error("it is off")
	}
	set(t, e, false)
	set(t, e, true)
}

func TestGLibStartsTheProgramFromAnyFolder(t *testing.T) {
	needs.Installed(t, "gio")
	e := newEntry(t)
	for _, name := range []string{"plain", "My Apps/Снимок", "a\"b'c`d`$HOME\\n(e)", "100%f a=b", "two\nlines"} {
		e.Program = filepath.Join(t.TempDir(), name)
		writeFile(t, e.Program, "#!/bin/sh\n: > \"$0.ran\"\n")
		set(t, e, true)
		if out, err := exec.Command("gio", "launch", e.pathIn(xdg.ConfigHome)).CombinedOutput(); err != nil {
			t.Fatalf("%q: %v: %s", name, err, out)
		}
		hasRun := func() bool {
			_, err := os.Stat(e.Program + ".ran")
			return err == nil
		}
		if err := testdesk.Await(name, hasRun); err != nil {
			t.Error(err)
		}
	}
}
