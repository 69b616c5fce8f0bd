package compat

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/adrg/xdg"

	"snapfall/internal/desktop/autostart"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

func readText(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	check(t, err)
	return string(data)
}

func readJSON(t *testing.T, path string) (object map[string]any) {
	t.Helper()
	check(t, json.Unmarshal([]byte(readText(t, path)), &object))
	return object
}

func TestReleasedEarlierShortcutsKeepEveryValue(t *testing.T) {
	path := filepath.Join(releasedFiles(t), "earlier.json")
	earlier := shortcuts.ChangeLog(path)
	changes, err := earlier.Changes()
	check(t, err)
	expectEqual(t, "taken shortcuts", changes.Taken, []string{
		"GNOME's show-screenshot-ui",
		"GNOME's window-screenshot",
		"KDE's org.kde.spectacle.desktop/_launch",
		"Xfce's <Shift>Print",
	})
	keys := map[hotkey.Action]string{}
	var added []shortcuts.Shortcut
	for action, key := range changes.Keys {
		keys[action] = key.String()
		added = append(added, shortcuts.Shortcut{Action: action, Key: key})
	}
	expectEqual(t, "added shortcuts", keys, map[hotkey.Action]string{
		"screen": "Print",
		"region": "Shift+Print",
		"window": "Alt+Print",
	})

	// No method returns the earlier values, so the test has them written again from what was read.
	// Add does that before it runs gsettings, which it must not find: this may be a developer's own desktop.
	t.Setenv("PATH", t.TempDir())
	want := readJSON(t, path)
	before, err := os.Stat(path)
	check(t, err)
	gnome := shortcuts.Client{Desktop: shortcuts.GNOME}
	if gnome.Add(t.Context(), earlier, added) == nil {
		t.Error("shortcuts were added without gsettings")
	}
	after, err := os.Stat(path)
	check(t, err)
	if os.SameFile(before, after) {
		t.Fatal("the file was not written again")
	}
	expectEqual(t, "the file that was written again", readJSON(t, path), want)
}

func TestReleasedLoginEntryStaysOnAndGainsTheFlag(t *testing.T) {
	folder := releasedFiles(t)
	t.Cleanup(xdg.Reload)
	t.Setenv("XDG_CONFIG_HOME", folder)
	xdg.Reload()
	entry := autostart.Entry{ID: "app.snapfall.Snapfall", Program: "/opt/my apps/snapfall", Flag: "--background"}
	if !entry.Enabled() || !entry.LacksFlag() {
		t.Errorf("enabled is %t, and lacks the flag is %t", entry.Enabled(), entry.LacksFlag())
	}

	path := filepath.Join(folder, "autostart", entry.ID+".desktop")
	want := strings.Replace(readText(t, path), `snapfall"`, `snapfall" --background`, 1)
	check(t, entry.AddFlag(t.Context()))
	expectEqual(t, "the entry", readText(t, path), want)
}
