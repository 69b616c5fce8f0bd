// Package settings reads and writes the user's settings. One table, in table.go, describes them
// for the file, the command line, the settings window and the docs.
package settings

import (
	"time"

	"snapfall/animation"
	"snapfall/app/internal/kinds"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/store/library"
	"snapfall/internal/store/snapshot"
	"snapfall/internal/video"
)

// TrayClick is what a primary click on the tray icon captures.
type TrayClick string

// The values of TrayClick.
const (
	ClickRegion TrayClick = "region"
	ClickScreen TrayClick = "screen"
)

// SelectorMode says what the selector does when the button is released.
type SelectorMode string

// The values of SelectorMode.
const (
	SelectorInstant SelectorMode = "instant"
	SelectorAdjust  SelectorMode = "adjust"
)

// After is what opens once a screenshot has been taken.
type After string

// The values of After.
const (
	AfterPreview After = "preview"
	AfterEdit    After = "edit"
	AfterPin     After = "pin"
)

// Settings holds a checked value for every setting.
type Settings struct {
	Folder         Folder
	Name           library.Pattern
	Format         library.Format
	Quality        int
	Lossless       bool
	Display        capture.DisplayChoice
	Pointer        bool
	Copy           bool
	Sound          bool
	Animation      bool
	PreviewSeconds int
	Corner         animation.Corner
	TrayClick      TrayClick
	TextLanguages  []string
	Selector       SelectorMode
	After          After

	RecordFormat video.Format
	RecordFPS    int
	RecordAudio  video.Audio

	ScreenKey hotkey.Combo
	RegionKey hotkey.Combo
	WindowKey hotkey.Combo
	// otherKeys holds the hotkeys of the kinds that have no field above. Copies of the
	// settings share the map, so it is replaced and never changed in place.
	otherKeys   map[kinds.Kind]hotkey.Combo
	ChordHoldMS int
	// KeyCommands are the keys that the user has given a command.
	KeyCommands []*KeyCommand

	Protected []string
	// ProtectedUnknown is set if the file is too broken to tell which windows it protects.
	ProtectedUnknown bool

	Snapshots         bool
	SnapshotsKept     int
	SnapshotsExcluded []string

	// Search turns on the index of the text in screenshots.
	Search bool

	// Commands are the user's own ways to share a picture.
	Commands []*Command
}

// Defaults returns the settings that hold without a file.
func Defaults() Settings {
	s := Settings{
		Name:           library.DefaultPattern,
		Format:         library.PNG,
		Quality:        90,
		Lossless:       true,
		Display:        capture.AllDisplays,
		Copy:           true,
		Sound:          true,
		Animation:      true,
		PreviewSeconds: 6,
		Corner:         animation.BottomLeft,
		TrayClick:      ClickRegion,
		Selector:       SelectorInstant,
		After:          AfterPreview,
		RecordFormat:   video.MP4,
		RecordFPS:      30,
		SnapshotsKept:  50,
	}
	for _, spec := range kinds.All() {
		s.setHotkey(spec.Kind, spec.DefaultKey())
	}
	return s
}

// Preview is how long a preview stays after its picture is saved.
func (s Settings) Preview() time.Duration { return time.Duration(s.PreviewSeconds) * time.Second }

// ChordHold is how long both keys of a chord must be down.
func (s Settings) ChordHold() time.Duration { return time.Duration(s.ChordHoldMS) * time.Millisecond }

// SnapshotPolicy returns the settings that govern window snapshots.
func (s Settings) SnapshotPolicy() snapshot.Policy {
	return snapshot.Policy{
		Enabled:   s.Snapshots,
		Keep:      s.SnapshotsKept,
		Protected: s.Protected,
		Excluded:  s.SnapshotsExcluded,
	}
}
