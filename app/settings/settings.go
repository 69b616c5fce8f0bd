// Package settings owns the user's settings. One table describes them, and
// feeds the file, the command line, the window and the docs.
package settings

import (
	"time"

	"snapfall/animation"
	"snapfall/capture"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/store/library"
	"snapfall/internal/store/snapshot"
)

// TrayClick is what a primary click on the tray icon takes.
type TrayClick string

// The things that a click can take.
const (
	ClickRegion TrayClick = "region"
	ClickScreen TrayClick = "screen"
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

	ScreenKey, RegionKey, WindowKey hotkey.Combo
	ChordHoldMS                     int

	Protected []string
	// ProtectedUnknown is set if the file is too broken to tell which windows it protects.
	ProtectedUnknown bool

	Snapshots         bool
	SnapshotsKept     int
	SnapshotsExcluded []string

	// Commands are the user's own ways to share a picture.
	Commands []*Command
}

// Defaults returns the settings that hold without a file.
func Defaults() Settings {
	return Settings{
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
		ScreenKey:      hotkey.Default(hotkey.Screen),
		RegionKey:      hotkey.Default(hotkey.Region),
		WindowKey:      hotkey.Default(hotkey.Window),
		SnapshotsKept:  50,
	}
}

// Preview is how long a preview stays after its picture is saved.
func (s Settings) Preview() time.Duration { return time.Duration(s.PreviewSeconds) * time.Second }

// Hotkeys returns the hotkeys to grab.
func (s Settings) Hotkeys() []hotkey.Wish {
	d := Defaults()
	return []hotkey.Wish{
		{Action: hotkey.Screen, Combo: s.ScreenKey, IsDefault: s.ScreenKey == d.ScreenKey},
		{Action: hotkey.Region, Combo: s.RegionKey, IsDefault: s.RegionKey == d.RegionKey},
		{Action: hotkey.Window, Combo: s.WindowKey, IsDefault: s.WindowKey == d.WindowKey},
	}
}

// ChordHold is how long both keys of a chord must be down.
func (s Settings) ChordHold() time.Duration { return time.Duration(s.ChordHoldMS) * time.Millisecond }

// SnapshotPolicy returns the settings that govern window snapshots.
func (s Settings) SnapshotPolicy() snapshot.Policy {
	return snapshot.Policy{Enabled: s.Snapshots, Keep: s.SnapshotsKept, Protected: s.Protected, Excluded: s.SnapshotsExcluded}
}
