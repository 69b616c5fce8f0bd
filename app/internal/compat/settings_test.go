package compat

import (
	"path/filepath"
	"testing"

	"snapfall/animation"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/store/library"
)

func TestReleasedSettingsKeepEveryValue(t *testing.T) {
	loaded := settings.File(filepath.Join(releasedFiles(t), "config.toml")).Load()
	if len(loaded.Problems) > 0 || loaded.Broken || loaded.SnapshotsInDoubt {
		t.Errorf("the file is not understood: %+v", loaded)
	}
	got := loaded.Settings
	keys := []string{got.ScreenKey.String(), got.RegionKey.String(), got.WindowKey.String()}
	expectEqual(t, "hotkeys", keys, []string{"Ctrl+Alt+S", "F9&F10", ""})

	var names []string
	var arguments [][]string
	for _, command := range got.Commands {
		names = append(names, command.Name)
		arguments = append(arguments, append([]string{}, command.Args...))
	}
	expectEqual(t, "names of commands", names, []string{"upload", `Für "Anna"`, "off"})
	expectEqual(t, "arguments of commands", arguments, [][]string{
		{"scp", "{path}", "host:shots/"},
		{`C:\tools\send.exe`, "--file={path}", "it's"},
		{},
	})

	// A setting that has been added since must have its default.
	want := settings.Defaults()
	want.Folder = "~/Bilder/Größe 1"
	want.Name = "%Y/%m-%d {app} {width}x{height}"
	want.Format = library.WebP
	want.Quality = 73
	want.Lossless = false
	want.Display = capture.PointerDisplay
	want.Pointer = true
	want.Copy = false
	want.Sound = false
	want.Animation = false
	want.PreviewSeconds = 42
	want.Corner = animation.TopRight
	want.TrayClick = settings.ClickScreen
	want.TextLanguages = []string{"eng", "deu"}
	want.ChordHoldMS = 150
	want.Protected = []string{"KeePassXC", "Bank, private"}
	want.Snapshots = true
	want.SnapshotsKept = 7
	want.SnapshotsExcluded = []string{"mpv", "Steam"}
	// These have been compared above.
	want.ScreenKey = got.ScreenKey
	want.RegionKey = got.RegionKey
	want.WindowKey = got.WindowKey
	want.Commands = got.Commands
	expectEqual(t, "settings", got, want)
}
