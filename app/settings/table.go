package settings

import (
	"cmp"
	"slices"
	"strings"

	"snapfall/animation"
	"snapfall/app/feature"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/store/library"
)

// Setting is one row of the table.
type Setting struct {
	// Key is dotted for a setting inside a section, such as "hotkeys.screen".
	Key  string
	Help string
	Value
	Field
}

// MostSnapshots is the highest number of snapshots that can be kept.
const MostSnapshots = 1000

// Keys that other packages name.
const (
	ProtectedKey = "privacy.protected"
	SnapshotsKey = "snapshots.enabled"
)

// Table returns every setting, reading from and writing to s. The window shows a group's rows in this order.
func (s *Settings) Table() []Setting {
	return slices.Concat(s.fileRows(), s.shotRows(), s.hotkeyRows(), s.privacyRows(), s.commandRows())
}

func (s *Settings) fileRows() []Setting {
	formats := []Option{{"png", "PNG"}, {"jpeg", "JPEG"}, {"webp", "WebP"}}
	return []Setting{
		{
			"folder", "Where pictures go. Empty: Screenshots, in the pictures folder", newText(FolderKind, &s.Folder, parseFolder),
			Field{Group: Files, Label: "Folder"},
		},
		{
			"name", "File name: strftime, plus {title}, {app}, {width} and {height}; / makes subfolders", newText(PatternKind, &s.Name, library.ParsePattern),
			Field{Group: Files, Label: "File name", Hint: "Date: %Y %m %d. Time: %H %M %S. Also {title}, {app}, {width}, {height}. / makes subfolders."},
		},
		{
			"format", "png, jpeg or webp", newText(ChoiceKind, &s.Format, library.ParseFormat, formats...),
			Field{Group: Files, Label: "Format"},
		},
		{
			"quality", "Quality of JPEG and of lossy WebP, 1 to 100",
			intValue{&s.Quality, 1, 100, []string{"%"}},
			Field{Group: Files, Label: "Quality", Hint: "For JPEG and lossy WebP, from 1 to 100"},
		},
		{
			"lossless", "Save WebP without loss",
			boolValue{&s.Lossless},
			Field{Group: Files, Label: "Save WebP without loss"},
		},
	}
}

func (s *Settings) shotRows() []Setting {
	displays := []Option{{string(capture.AllDisplays), "All displays"}, {string(capture.PointerDisplay), "The display with the pointer"}}
	corners := []Option{
		{string(animation.BottomLeft), "Bottom left"},
		{string(animation.BottomRight), "Bottom right"},
		{string(animation.TopLeft), "Top left"},
		{string(animation.TopRight), "Top right"},
	}
	clicks := []Option{{string(ClickRegion), "A region"}, {string(ClickScreen), "The screen"}}
	return []Setting{
		{
			"display", "What a screen shot takes: all, pointer, primary, a number or a name",
			newText(DisplayKind, &s.Display, ParseDisplay, displays...),
			Field{Group: General, Label: "A shot of the screen takes"},
		},
		{
			"pointer", "Include the pointer",
			boolValue{&s.Pointer},
			Field{Group: General, Label: "Include the pointer"},
		},
		{
			"copy", "Also put each picture on the clipboard",
			boolValue{&s.Copy},
			Field{Group: General, Label: "Copy each picture to the clipboard"},
		},
		{
			"sound", "Play the shutter sound",
			boolValue{&s.Sound},
			Field{Group: Preview, Label: "Shutter sound"},
		},
		{
			"animation", "Flash, and fly the picture into the corner",
			boolValue{&s.Animation},
			Field{Group: Preview, Label: "Animation", Hint: "Flash, and fly the picture into the corner"},
		},
		{
			"preview_seconds", "How long the preview stays, 0 to 3600. 0: no preview",
			intValue{&s.PreviewSeconds, 0, 3600, []string{"s", "sec", "second", "seconds"}},
			Field{Group: Preview, Label: "Show the preview for", Hint: "With 0 there is no preview", Unit: "seconds"},
		},
		{
			"corner", "Where the preview rests: " + joinOptions(corners), newChoice(&s.Corner, corners),
			Field{Group: Preview, Label: "Corner"},
		},
		{
			"tray_click", "What a click on the tray icon takes: " + joinOptions(clicks), newChoice(&s.TrayClick, clicks),
			Field{Group: General, Label: "A click on the tray icon takes"},
		},
		{
			"text_languages", "Languages of text recognition, by tesseract's names. Empty: those installed",
			listValue{ptr: &s.TextLanguages, separators: " ,;，；、"},
			Field{Group: General, Label: "Languages of text recognition", Hint: "By tesseract's names, such as eng, deu", Empty: "All that are installed"},
		},
	}
}

func (s *Settings) hotkeyRows() []Setting {
	return []Setting{
		{
			HotkeyKey(hotkey.Screen), "Takes the screen. Empty: off", newText(HotkeyKind, &s.ScreenKey, hotkey.Parse),
			Field{Group: Hotkeys, Label: "Capture screen"},
		},
		{
			HotkeyKey(hotkey.Region), "Opens the selector. Empty: off", newText(HotkeyKind, &s.RegionKey, hotkey.Parse),
			Field{Group: Hotkeys, Label: "Capture region"},
		},
		{
			HotkeyKey(hotkey.Window), "Takes the active window. Empty: off", newText(HotkeyKind, &s.WindowKey, hotkey.Parse),
			Field{Group: Hotkeys, Label: "Capture window"},
		},
		{
			"hotkeys.chord_hold_ms", "How long both keys of a chord must be held, 0 to 2000",
			intValue{&s.ChordHoldMS, 0, 2000, []string{"ms"}},
			Field{Group: Hotkeys, Label: "Hold a chord for", Hint: "A chord is two ordinary keys pressed together, such as F9 and F10", Unit: "ms"},
		},
	}
}

func (s *Settings) privacyRows() []Setting {
	return []Setting{
		{
			ProtectedKey, "Window classes that never appear in a capture or a snapshot",
			listValue{ptr: &s.Protected},
			Field{Group: Privacy, Label: "Protected windows", Hint: "These never appear in a screenshot or snapshot. Window classes, with commas between them", Empty: "None"},
		},
		{
			SnapshotsKey, "Keep a picture of each window as you left it",
			boolValue{&s.Snapshots},
			Field{Group: Privacy, Label: "Window snapshots", Hint: "Keeps a picture and the title of each window as you left it, unencrypted and on this computer only. Turning this off deletes them."},
		},
		{
			"snapshots.keep", "How many snapshots are kept, 1 to 1000",
			intValue{&s.SnapshotsKept, 1, MostSnapshots, nil},
			Field{Group: Privacy, Label: "Snapshots to keep"},
		},
		{
			"snapshots.exclude", "Window classes that get no snapshot",
			listValue{ptr: &s.SnapshotsExcluded},
			Field{Group: Privacy, Label: "Windows without snapshots", Hint: "Window classes, as above", Empty: "None"},
		},
	}
}

// HotkeyKey returns the key of the setting that holds an action's hotkey.
func HotkeyKey(action hotkey.Action) string { return "hotkeys." + string(action) }

// Needs returns the feature without which the setting does nothing.
func (s Setting) Needs() feature.Feature {
	section, _, _ := strings.Cut(s.Key, ".")
	return cmp.Or(
		map[string]feature.Feature{"pointer": feature.Pointer, "hotkeys.window": feature.Windows, "hotkeys.chord_hold_ms": feature.Chords}[s.Key],
		map[string]feature.Feature{"privacy": feature.Windows, "snapshots": feature.Snapshots}[section])
}
