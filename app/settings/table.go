package settings

import (
	"fmt"
	"strings"

	"snapfall/animation"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/library"
)

// Setting is one row of the table.
type Setting struct {
	// Key is dotted for a setting inside a section, such as "hotkeys.screen".
	Key  string
	Help string
	Value
}

// MostSnapshots is the highest number of snapshots that can be kept.
const MostSnapshots = 1000

// Keys that other packages name.
const (
	ProtectedKey = "privacy.protected"
	SnapshotsKey = "snapshots.enabled"
)

// Table returns every setting, reading from and writing to s.
func (s *Settings) Table() []Setting {
	return append([]Setting{
		{"folder", "Where pictures go. Empty: Screenshots, in the pictures folder", text(&s.Folder, parseFolder)},
		{"name", "File name: strftime, plus {title}, {app}, {width} and {height}; / makes subfolders", text(&s.Name, library.ParsePattern)},
		{"format", "png, jpeg or webp", text(&s.Format, library.ParseFormat)},
		{"quality", "Quality of JPEG and of lossy WebP, 1 to 100", number{&s.Quality, 1, 100}},
		{"lossless", "Save WebP without loss", toggle{&s.Lossless}},
		{"display", "What a screen shot takes: all, pointer, a number or a name", text(&s.Display, capture.ParseDisplayChoice)},
		{"pointer", "Include the pointer", toggle{&s.Pointer}},
		{"copy", "Also put each picture on the clipboard", toggle{&s.Copy}},
		{"sound", "Play the shutter sound", toggle{&s.Sound}},
		{"animation", "Flash, and fly the picture into the corner", toggle{&s.Animation}},
		{"preview_seconds", "How long the preview stays, 0 to 3600. 0: no preview", number{&s.PreviewSeconds, 0, 3600}},
		choice("corner", "Where the preview rests", &s.Corner, animation.BottomLeft, animation.BottomRight, animation.TopLeft, animation.TopRight),
		choice("tray_click", "What a click on the tray icon takes", &s.TrayClick, ClickRegion, ClickScreen),
		{"text_languages", "Languages of text recognition, by tesseract's names. Empty: those installed", list{&s.TextLanguages}},
		{"hotkeys.screen", "Takes the screen. Empty: off", text(&s.ScreenKey, hotkey.Parse)},
		{"hotkeys.region", "Opens the selector. Empty: off", text(&s.RegionKey, hotkey.Parse)},
		{"hotkeys.window", "Takes the active window. Empty: off", text(&s.WindowKey, hotkey.Parse)},
		{"hotkeys.chord_hold_ms", "How long both keys of a chord must be held, 0 to 2000", number{&s.ChordHoldMS, 0, 2000}},
		{ProtectedKey, "Window classes that never appear in a capture or a snapshot", list{&s.Protected}},
		{SnapshotsKey, "Keep a picture of each window as you left it", toggle{&s.Snapshots}},
		{"snapshots.keep", "How many snapshots are kept, 1 to 1000", number{&s.SnapshotsKept, 1, MostSnapshots}},
		{"snapshots.exclude", "Window classes that get no snapshot", list{&s.SnapshotsExcluded}},
	}, s.commandRows()...)
}

// Lookup finds a setting by its key. For a wrong key, the error names the nearest right one, which is returned too.
// Every key in the section "share" exists, as a command of that name.
func (s *Settings) Lookup(key string) (Setting, error) {
	if name, ok := commandName(key); ok {
		return s.command(name).row(), nil
	}
	plain := plainKey(key)
	var nearest Setting
	least := len(plain) + 100
	for _, setting := range s.Table() {
		if setting.Key == plain {
			return setting, nil
		}
		// A key that is right but for its section is the likeliest mistake.
		if d := min(distance(plain, setting.Key), 1+distance(leaf(plain), leaf(setting.Key))); d < least {
			nearest, least = setting, d
		}
	}
	return nearest, fmt.Errorf("there is no setting %q; the nearest is %q", key, nearest.Key)
}

func plainKey(key string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(key)), "-", "_")
}

func leaf(key string) string { return key[strings.LastIndex(key, ".")+1:] }

// distance counts the letters to add, drop or change to get from a to b.
func distance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
