// Package shortcuts owns the desktop's own shortcuts: taking Print from its
// screenshot tool, adding shortcuts that run Snapfall, and undoing both.
package shortcuts

import (
	"errors"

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
)

func (d Desktop) String() string {
	return [...]string{"this desktop", "GNOME", "KDE", "Xfce", "sway", "Hyprland"}[d]
}

// ErrCannotTake is returned on a desktop whose shortcuts we cannot change.
var ErrCannotTake = errors.New("only GNOME, KDE and Xfce can be made to hand Print over; here, remove the shortcut in the desktop's own settings")

// Book is the path of the file that remembers what has been changed.
type Book string

// Changes is what a book holds.
type Changes struct {
	// Taken names the desktop's shortcuts that have lost their key.
	Taken []string
	// Keys holds the keys of the shortcuts that have been added.
	Keys map[hotkey.Action]hotkey.Combo
}

// Shortcut is a key that runs Program with the action as its argument.
type Shortcut struct {
	Key     hotkey.Combo
	Action  hotkey.Action
	Program string
	Label   string
}
