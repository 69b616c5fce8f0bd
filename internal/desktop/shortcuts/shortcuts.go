// Package shortcuts reads and changes the desktop's own keyboard shortcuts: it finds out who uses a key,
// takes Print from a screenshot tool, adds shortcuts that run Snapfall, and undoes both.
package shortcuts

import (
	"errors"
	"strings"

	"snapfall/internal/desktop/hotkey"
)

// Desktop is a desktop whose shortcuts we know.
type Desktop int

// The desktops.
const (
	Other Desktop = iota
	GNOME
	KDE
	Xfce
	Sway
	Hyprland
	Cinnamon
	MATE
	I3
	Niri
	COSMIC
)

func (d Desktop) String() string {
	return [...]string{
		Other:    "this desktop",
		GNOME:    "GNOME",
		KDE:      "KDE",
		Xfce:     "Xfce",
		Sway:     "sway",
		Hyprland: "Hyprland",
		Cinnamon: "Cinnamon",
		MATE:     "MATE",
		I3:       "i3",
		Niri:     "niri",
		COSMIC:   "COSMIC",
	}[d]
}

// CanHandOver reports whether Snapfall can change the desktop's shortcuts. Such a desktop also signals each change.
func (d Desktop) CanHandOver() bool {
	return d == GNOME || d == KDE || d == Xfce || d == Cinnamon || d == MATE
}

// CanAdd reports whether Snapfall can add shortcuts for itself, as it must on Wayland.
func (d Desktop) CanAdd() bool { return d == GNOME || d == KDE }

// NeedsResident reports whether the keys work only while Snapfall runs: where it grabs them, and on Plasma.
// Any other desktop that manages the hotkeys (keepsKeys) runs a command, which starts Snapfall.
func (d Desktop) NeedsResident(keepsKeys bool) bool { return !keepsKeys || d == KDE }

// HasConfigFile reports whether the shortcuts are in a configuration file, which Snapfall reads but never edits.
func (d Desktop) HasConfigFile() bool { return d != Other && !d.CanHandOver() }

// ErrCannotTake is returned on a desktop whose shortcuts we cannot change.
var ErrCannotTake = errors.New("only Cinnamon, MATE, GNOME, KDE and Xfce can be made to hand Print over; " +
	`here, change the shortcut in the desktop's own settings, or run "snapfall setup" to see how`)

// Client reads and changes the shortcuts of a desktop.
type Client struct {
	Desktop
	// Actions lists the built-in actions that can have a hotkey. A shortcut that runs Snapfall with one of them
	// as its argument counts as Snapfall's own, and so does one with KeyCommand and a key.
	Actions []hotkey.Action
}

// Survey is what the desktop's settings say about keys.
type Survey struct {
	Holders hotkey.Holders
	// AskPortal is set where Snapfall may ask the GlobalShortcuts portal without bringing up a needless dialog.
	AskPortal bool
	// IgnoresAutostart is set if the desktop does not run autostart entries.
	IgnoresAutostart bool
	// StartsSnapfall is set if the configuration of such a desktop starts Snapfall at login.
	StartsSnapfall bool
}

// UsesPortal reports whether a desktop that manages the hotkeys sends them through the portal,
// rather than through its own shortcuts.
func (s Survey) UsesPortal() bool { return s.AskPortal && !s.Holders.HasOwn() }

// KeyCommand is the command of Snapfall's that runs what the settings give the key in its argument.
// The user's own words therefore never reach a desktop's configuration, or the shell that it may use.
const KeyCommand = "key"

// Shortcut is a key that runs Program with the action as its argument, or with KeyCommand.
type Shortcut struct {
	Key     hotkey.Combo
	Action  hotkey.Action
	Program string
	Label   string
}

// Snippet is lines for the user to add.
type Snippet struct {
	// File is where they belong. It is empty for a desktop that has no such file.
	File  string `json:"file,omitempty"`
	Lines string `json:"lines"`
	// Stock is the path of the desktop's default configuration. It is set if File does not exist yet,
	// since creating File would replace those defaults.
	Stock string `json:"stock,omitempty"`
	// Place says where in the file.
	Place Place `json:"-"`
}

// CommentMark returns what starts a comment in the snippet's file.
func (s Snippet) CommentMark() string {
	if strings.HasSuffix(s.File, ".lua") {
		return "--"
	}
	if s.Place == InBinds || s.Place == InBraces {
		return "//"
	}
	return "#"
}

// Place is where in a file a snippet belongs.
type Place int

// The places.
const (
	AtEnd Place = iota
	// InPlaceOfOld is for a desktop that refuses a second line for the same key.
	InPlaceOfOld
	// InBinds is the binds section of niri, which refuses a second line too.
	InBinds
	// InBraces is between the outermost braces.
	InBraces
)
