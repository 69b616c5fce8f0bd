package shortcuts

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"snapfall/internal/desktop/hotkey"
)

// fakeProgram puts a script on the PATH of inEmptyHome. It returns a function that gives the arguments of its calls.
func fakeProgram(t *testing.T, name, script string) (calls func() string) {
	t.Helper()
	path := filepath.Join(os.Getenv("PATH"), name)
	if err := os.WriteFile(path, []byte("#!/bin/sh\necho \"$*\" >> \"$0.calls\"\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	return func() string { return readText(path + ".calls") }
}

func screenAndRegion() []Shortcut {
	return []Shortcut{
		{Key: printKey, Action: hotkey.Screen, Program: "/opt/snapfall"},
		{Key: shiftPrint, Action: regionAction, Program: "/opt/snapfall"},
	}
}

func TestLinesAreThoseOfTheFirstRelease(t *testing.T) {
	inEmptyHome(t)
	for desktop, want := range map[Desktop]Snippet{
		Sway: {
			File: inConfigHome("sway/config"),
			Lines: "bindsym --no-warn --no-repeat Print exec /opt/snapfall screen\n" +
				"bindsym --no-warn --no-repeat Shift+Print exec /opt/snapfall region\n",
		},
		Hyprland: {
			File:  inConfigHome("hypr/hyprland.conf"),
			Lines: "bind = , Print, exec, /opt/snapfall screen\nbind = SHIFT, Print, exec, /opt/snapfall region\n",
		},
		Other: {Lines: "Print: /opt/snapfall screen\nShift+Print: /opt/snapfall region\n"},
	} {
		file, lines, err := desktop.Lines(screenAndRegion())
		if err != nil || file != want.File || lines != want.Lines {
			t.Errorf("%s gives %q, %q, %v", desktop, file, lines, err)
		}
	}
	if _, _, err := Sway.Lines([]Shortcut{{Key: printKey, Program: "/a$b"}}); err == nil {
		t.Error("a path with a dollar sign was accepted")
	}
}

func TestConfiguredFindsOnlyTheLinesInTheFile(t *testing.T) {
	inEmptyHome(t)
	if got := Sway.Configured(screenAndRegion()); len(got) > 0 {
		t.Errorf("without a file, got %v", got)
	}
	writeConfig(t, "sway/config", "# bindsym --no-warn --no-repeat Print exec /opt/snapfall screen\n"+
		"\tbindsym --no-warn --no-repeat  Shift+Print exec /opt/snapfall region")
	want := map[hotkey.Action]hotkey.Combo{regionAction: shiftPrint}
	if got := Sway.Configured(screenAndRegion()); !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestTheThreePrintKeysAreNamedTakenAndRestored(t *testing.T) {
	inEmptyHome(t)
	fakeProgram(t, "xfconf-query", `for key in Print '<Shift>Print' '<Alt>Print' '<Super>Print' F9; do
		echo "/commands/custom/$key xfce4-screenshooter"
	done`)
	want := []string{"Xfce's Print", "Xfce's <Shift>Print", "Xfce's <Alt>Print"}
	if got, err := Xfce.Holders(t.Context()); err != nil || !slices.Equal(got, want) {
		t.Errorf("the holders are %q, %v", got, err)
	}
	changeLog := ChangeLog(inConfigHome("earlier.json"))
	if got, err := changeLog.Take(t.Context(), Xfce); err != nil || !slices.Equal(got, want) {
		t.Errorf("took %q, %v", got, err)
	}

	calls := fakeProgram(t, "xfconf-query", "")
	if undone, err := changeLog.Restore(t.Context()); err != nil || !slices.Equal(undone.Taken, want) {
		t.Errorf("restored %+v, %v", undone, err)
	}
	if strings.Count(calls(), "--reset") != 3 || strings.Count(calls(), "--set xfce4-screenshooter") != 3 {
		t.Errorf("the calls were\n%s", calls())
	}
	if isFile(string(changeLog)) {
		t.Error("the change log is still there")
	}
	if _, err := Sway.Holders(t.Context()); !errors.Is(err, ErrCannotTake) {
		t.Errorf("sway gives %v", err)
	}
}

func TestAddToGNOMELogsOnlyKeysThatWereAdded(t *testing.T) {
	inEmptyHome(t)
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", "disabled:")
	changeLog := ChangeLog(inConfigHome("earlier.json"))
	calls := fakeProgram(t, "gsettings", `case $1 in
		set) echo "$4" > "$0.$3" ;;
		get) [ -f "$0.$3" ] && read -r value < "$0.$3"; echo "${value:-@as []}" ;;
	esac`)
	err := changeLog.AddToGNOME(t.Context(), screenAndRegion()[:1])
	if err != nil || !strings.Contains(calls(), "/opt/snapfall screen") {
		t.Fatalf("got %v after the calls\n%s", err, calls())
	}

	fakeProgram(t, "gsettings", "exit 1")
	if changeLog.AddToGNOME(t.Context(), screenAndRegion()) == nil {
		t.Error("the failure of gsettings was not reported")
	}
	want := map[hotkey.Action]hotkey.Combo{hotkey.Screen: printKey}
	if changes, err := changeLog.Changes(); err != nil || !maps.Equal(changes.Keys, want) {
		t.Errorf("the log has %+v, %v", changes, err)
	}
}
