package settings

import (
	"slices"
	"strings"

	"snapfall/animation"
	"snapfall/app/feature"
	"snapfall/app/internal/kinds"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/store/library"
	"snapfall/internal/video"
)

// Setting is one row of the table.
type Setting struct {
	// Key is dotted for a setting inside a section, such as "hotkeys.screen".
	Key  string
	Help string
	Value
	Field
}

// MaxSnapshots is the highest number of snapshots that can be kept.
const MaxSnapshots = 1000

// MostSnapshots is the highest number of snapshots that can be kept.
//
// Deprecated: Use MaxSnapshots.
const MostSnapshots = MaxSnapshots

// Keys that other packages name.
const (
	ProtectedKey = "privacy.protected"
	SnapshotsKey = "snapshots.enabled"
	SearchKey    = "search.enabled"
)

// Table returns every setting, reading from and writing to s. The window shows a group's rows in this order.
func (s *Settings) Table() []Setting {
	return slices.Concat(
		s.fileRows(), s.shotRows(), s.stepRows(), s.hotkeyRows(), s.keyCommandRows(), s.recordRows(), s.privacyRows(),
		s.searchRows(), s.commandRows(),
	)
}

func (s *Settings) fileRows() []Setting {
	formats := []Option{{"png", "PNG"}, {"jpeg", "JPEG"}, {"webp", "WebP"}}
	return []Setting{
		{
			Key:   "folder",
			Help:  "Where screenshots are saved. Empty: Screenshots, in the Pictures folder",
			Value: newText(FolderKind, &s.Folder, parseFolder),
			Field: Field{Group: Files, Label: "Folder"},
		},
		{
			Key:   "name",
			Help:  "File name: strftime, plus {title}, {app}, {width} and {height}; / makes subfolders",
			Value: newText(PatternKind, &s.Name, library.ParsePattern),
			Field: Field{
				Group: Files,
				Label: "File name",
				Hint:  "Date: %Y %m %d. Time: %H %M %S. Also {title}, {app}, {width}, {height}. / makes subfolders.",
			},
		},
		{
			Key:   "format",
			Help:  "png, jpeg or webp",
			Value: newText(ChoiceKind, &s.Format, library.ParseFormat, formats...),
			Field: Field{Group: Files, Label: "Format"},
		},
		{
			Key:   "quality",
			Help:  "Quality of JPEG and of lossy WebP, 1 to 100",
			Value: intValue{ptr: &s.Quality, low: 1, high: 100, units: []string{"%"}},
			Field: Field{
				Group: Files,
				Label: "Quality",
				Hint:  "For JPEG and lossy WebP, from 1 to 100",
			},
		},
		{
			Key:   "lossless",
			Help:  "Lossless WebP",
			Value: boolValue{&s.Lossless},
			Field: Field{Group: Files, Label: "Lossless WebP"},
		},
	}
}

func (s *Settings) shotRows() []Setting {
	displays := []Option{
		{string(capture.AllDisplays), "All monitors"},
		{string(capture.PointerDisplay), "The monitor with the pointer"},
	}
	corners := []Option{
		{string(animation.BottomLeft), "Bottom left"},
		{string(animation.BottomRight), "Bottom right"},
		{string(animation.TopLeft), "Top left"},
		{string(animation.TopRight), "Top right"},
	}
	clicks := []Option{{string(ClickRegion), "A region"}, {string(ClickScreen), "The screen"}}
	seconds := []string{"s", "sec", "second", "seconds"}
	return []Setting{
		{
			Key:   "display",
			Help:  "Capture area: all, pointer, primary, or a monitor's number or name",
			Value: newText(DisplayKind, &s.Display, ParseDisplay, displays...),
			Field: Field{Group: General, Label: "Capture area"},
		},
		{
			Key:   "pointer",
			Help:  "Include the pointer",
			Value: boolValue{&s.Pointer},
			Field: Field{Group: General, Label: "Include the pointer"},
		},
		{
			Key:   "copy",
			Help:  "Also copy each screenshot to the clipboard",
			Value: boolValue{&s.Copy},
			Field: Field{Group: General, Label: "Copy each screenshot to the clipboard"},
		},
		{
			Key:   "sound",
			Help:  "Play the shutter sound",
			Value: boolValue{&s.Sound},
			Field: Field{Group: Preview, Label: "Shutter sound"},
		},
		{
			Key:   "animation",
			Help:  "Flash, and fly the screenshot into the corner",
			Value: boolValue{&s.Animation},
			Field: Field{
				Group: Preview,
				Label: "Animation",
				Hint:  "Flash, and fly the screenshot into the corner",
			},
		},
		{
			Key:   "preview_seconds",
			Help:  "How long the preview stays, 0 to 3600. 0: no preview",
			Value: intValue{ptr: &s.PreviewSeconds, low: 0, high: 3600, units: seconds},
			Field: Field{
				Group: Preview,
				Label: "Show the preview for",
				Hint:  "With 0 there is no preview",
				Unit:  "seconds",
			},
		},
		{
			Key:   "corner",
			Help:  "Where the preview appears: " + joinOptions(corners),
			Value: newChoice(&s.Corner, corners),
			Field: Field{Group: Preview, Label: "Corner"},
		},
		{
			Key:   "tray_click",
			Help:  "What a click on the tray icon captures: " + joinOptions(clicks),
			Value: newChoice(&s.TrayClick, clicks),
			Field: Field{Group: General, Label: "Clicking the tray icon captures"},
		},
		{
			Key:   "text_languages",
			Help:  "OCR languages, as tesseract's codes. Empty: chosen from those installed",
			Value: listValue{ptr: &s.TextLanguages, separators: " ,;，；、"},
			Field: Field{
				Group: General,
				Label: "OCR languages",
				Hint:  "Tesseract's codes, such as eng, deu",
				Empty: "Automatic",
			},
		},
	}
}

// stepRows are the settings that add a step to a screenshot.
func (s *Settings) stepRows() []Setting {
	modes := []Option{{string(SelectorInstant), "Take it at once"}, {string(SelectorAdjust), "Adjust and mark it up"}}
	afters := []Option{
		{string(AfterPreview), "The preview"},
		{string(AfterEdit), "The editor"},
		{string(AfterPin), "A pin"},
	}
	return []Setting{
		{
			Key:   "selector",
			Help:  "After you drag a region: instant takes it, adjust keeps the selector open with the tools",
			Value: newChoice(&s.Selector, modes),
			Field: Field{Group: General, Label: "After dragging a region"},
		},
		{
			Key:   "after",
			Help:  "What opens after a screenshot: " + joinOptions(afters),
			Value: newChoice(&s.After, afters),
			Field: Field{Group: Preview, Label: "After a screenshot, open"},
		},
	}
}

func (s *Settings) recordRows() []Setting {
	formats := []Option{{string(video.MP4), "MP4"}, {string(video.WebM), "WebM"}, {string(video.GIF), "GIF"}}
	sounds := []Option{
		{string(video.Silent), "No sound"},
		{string(video.System), "What the computer plays"},
		{string(video.Microphone), "The microphone"},
		{string(video.Both), "Both"},
	}
	return []Setting{
		{
			Key:   "record.format",
			Help:  "Format of recordings: mp4, webm or gif",
			Value: newText(ChoiceKind, &s.RecordFormat, video.ParseFormat, formats...),
			Field: Field{Group: Recording, Label: "Format", Hint: "MP4 and WebM need the ffmpeg program"},
		},
		{
			Key:   "record.fps",
			Help:  "Frames a second, 1 to 60",
			Value: intValue{ptr: &s.RecordFPS, low: 1, high: video.MaxFPS, units: []string{"fps"}},
			Field: Field{Group: Recording, Label: "Frames a second"},
		},
		{
			Key:   "record.audio",
			Help:  "Sound to record: system, microphone or both. Empty: none",
			Value: newText(ChoiceKind, &s.RecordAudio, video.ParseAudio, sounds...),
			Field: Field{Group: Recording, Label: "Sound", Hint: "A GIF has no sound"},
		},
	}
}

func (s *Settings) hotkeyRows() []Setting {
	var rows []Setting
	for _, spec := range kinds.All() {
		rows = append(rows, s.hotkeyRow(spec))
	}
	return append(rows, Setting{
		Key:   "hotkeys.chord_hold_ms",
		Help:  "How long both keys of a chord must be held, 0 to 2000",
		Value: intValue{ptr: &s.ChordHoldMS, low: 0, high: 2000, units: []string{"ms"}},
		Field: Field{
			Group: Hotkeys,
			Label: "Hold a chord for",
			Hint:  "A chord is two ordinary keys pressed together, such as F9 and F10",
			Unit:  "ms",
		},
	})
}

func (s *Settings) privacyRows() []Setting {
	return []Setting{
		{
			Key:   ProtectedKey,
			Help:  "Window classes that never appear in a screenshot or a snapshot",
			Value: listValue{ptr: &s.Protected},
			Field: Field{
				Group: Privacy,
				Label: "Protected windows",
				Hint:  "These never appear in a screenshot or snapshot. Window classes, with commas between them",
				Empty: "None",
			},
		},
		{
			Key:   SnapshotsKey,
			Help:  "Keep an image of each window as you left it",
			Value: boolValue{&s.Snapshots},
			Field: Field{
				Group: Privacy,
				Label: "Window snapshots",
				Hint: "Keeps an image and the title of each window as you left it, " +
					"unencrypted and on this computer only. Turning this off deletes them.",
			},
		},
		{
			Key:   "snapshots.keep",
			Help:  "How many snapshots are kept, 1 to 1000",
			Value: intValue{ptr: &s.SnapshotsKept, low: 1, high: MaxSnapshots},
			Field: Field{Group: Privacy, Label: "Snapshots to keep"},
		},
		{
			Key:   "snapshots.exclude",
			Help:  "Window classes that get no snapshot",
			Value: listValue{ptr: &s.SnapshotsExcluded},
			Field: Field{
				Group: Privacy,
				Label: "Windows without snapshots",
				Hint:  "Window classes, as above",
				Empty: "None",
			},
		},
	}
}

func (s *Settings) searchRows() []Setting {
	return []Setting{{
		Key:   SearchKey,
		Help:  "Read the text in screenshots, so that it can be searched",
		Value: boolValue{&s.Search},
		Field: Field{
			Group: Privacy,
			Label: "Search the text in screenshots",
			Hint: "Reads your screenshots in the background and keeps their words, " +
				"unencrypted and on this computer only. Turning this off deletes the words.",
		},
	}}
}

// Needs returns the feature without which the setting does nothing.
func (s Setting) Needs() feature.Feature {
	section, name, _ := strings.Cut(s.Key, ".")
	switch {
	case s.Key == "pointer":
		return feature.Pointer
	case s.Key == "hotkeys.chord_hold_ms":
		return feature.Chords
	case section == "hotkeys":
		spec, _ := kinds.ForAction(hotkey.Action(name)) // the zero Spec needs nothing
		return spec.Needs
	case section == "privacy":
		return feature.Windows
	case section == "record":
		return feature.Streams
	case section == "snapshots":
		return feature.Snapshots
	}
	return feature.Always
}
