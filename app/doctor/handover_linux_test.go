package doctor

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"snapfall/app/internal/kinds"
	"snapfall/internal/desktop/shortcuts"

	"github.com/adrg/xdg"
)

// fakeXfconf stands in for xfconf-query. It keeps one shortcut, in a file beside itself.
const fakeXfconf = `#!/bin/sh
case "$*" in
*--list*) read -r line < "$0.shortcut"; echo "$line" ;;
*--reset*) echo > "$0.shortcut" ;;
*--set*) echo "$4 $9" > "$0.shortcut" ;;
esac
`

func TestPrintIsTakenFromXfceAndRestored(t *testing.T) {
	const shortcut = "/commands/custom/Print xfce4-screenshooter\n"
	d := newDoctor(t)
	d.Desktop = shortcuts.Xfce
	d.Status = notRunning
	d.StartsAtLogin = func() bool { return false }
	program := filepath.Join(os.Getenv("PATH"), "xfconf-query")
	writeFile(t, program, fakeXfconf)
	writeFile(t, program+".shortcut", shortcut)
	expectFinding(t, d.checkPrintKey(t.Context()), Warning, "held by Xfce's screenshot tool", "--take-print")

	taken, err := d.TakePrint(t.Context())
	if err != nil || !slices.Equal(taken.Shortcuts, []string{"Xfce's Print"}) || !taken.NeedsLogin {
		t.Fatalf("got %+v, %v", taken, err)
	}
	expectFinding(t, d.checkPrintKey(t.Context()), Warning, "does not start at login", "Start at login")
	writeFile(t, string(d.Settings), "hotkeys.screen = 'F9'")
	expectFinding(t, d.checkPrintKey(t.Context()), Warning, "another key", "--restore-print")

	restored, err := d.RestorePrint(t.Context())
	after, _ := os.ReadFile(program + ".shortcut")
	if err != nil || !slices.Equal(restored.Shortcuts, taken.Shortcuts) || string(after) != shortcut {
		t.Errorf("got %+v, %v, and Xfce has %q", restored, err, after)
	}
}

func TestAnUnknownDesktopOnX11IsLeftAlone(t *testing.T) {
	d := newDoctor(t)
	if _, err := d.TakePrint(t.Context()); !errors.Is(err, shortcuts.ErrCannotTake) {
		t.Errorf("taking Print gives %v", err)
	}
	if _, err := d.SetUpKeys(t.Context()); err == nil || !strings.Contains(err.Error(), "only Wayland") {
		t.Errorf("setting up keys gives %v", err)
	}
}

func TestTheLinesForSwayGiveEveryKindItsKey(t *testing.T) {
	d := newDoctor(t)
	t.Setenv("XDG_SESSION_TYPE", "wayland")
	d.Desktop = shortcuts.Sway
	d.Status = notRunning
	result, err := d.SetUpKeys(t.Context())
	if err != nil || result.Result != Manual || result.File != filepath.Join(xdg.ConfigHome, "sway", "config") {
		t.Fatalf("got %+v, %v", result, err)
	}

	writeFile(t, result.File, result.Lines)
	bindings := d.OwnShortcuts(d.requests())
	if len(bindings) != len(kinds.All()) {
		t.Fatalf("after\n%sthe bindings are %+v", result.Lines, bindings)
	}
	for i, spec := range kinds.All() {
		if bindings[i].Key != spec.DefaultKey() {
			t.Errorf("%s has %+v", spec.Kind, bindings[i])
		}
	}
	expectFinding(t, d.checkHotkeys(t.Context()), Fine, "screen: Print", "")
}

func TestI3GetsLinesOnlyForTheKeysThatItUses(t *testing.T) {
	d := newDoctor(t)
	d.Desktop = shortcuts.I3
	if snippets, err := d.Snippets(t.Context()); err != nil || snippets != nil {
		t.Errorf("with all keys free, got %+v, %v", snippets, err)
	}

	writeFile(t, filepath.Join(xdg.ConfigHome, "i3", "config"), "bindsym Print exec scrot\n")
	snippets, err := d.Snippets(t.Context())
	if err != nil || len(snippets) != 1 {
		t.Fatalf("got %+v, %v", snippets, err)
	}
	if lines := snippets[0].Lines; strings.Count(lines, "\n") != 1 || !strings.HasSuffix(lines, " screen\n") {
		t.Errorf("got %q", lines)
	}
}
