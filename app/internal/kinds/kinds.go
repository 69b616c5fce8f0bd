// Package kinds holds the table of the kinds of screenshot. The hotkeys and their settings, the tray menu,
// History's buttons and the command line all read it.
package kinds

import (
	"runtime"
	"slices"

	"snapfall/app/feature"
	"snapfall/assets"
	"snapfall/internal/desktop/hotkey"
)

// Kind names a kind of screenshot. It is also the name of its command, and of its key under [hotkeys].
type Kind string

// The kinds in the table.
const (
	Screen Kind = "screen"
	Region Kind = "region"
	Window Kind = "window"
)

// Spec is one row of the table. Label and Button are translated where they are shown.
type Spec struct {
	Kind Kind
	// Label stands in the tray menu and beside the hotkey. Button and Glyph make the button in History.
	Label  string
	Button string
	Glyph  assets.Glyph
	// Key is the default hotkey. A Mac has no Print key, so MacKey is the system's own with Control for Command.
	Key    hotkey.Combo
	MacKey hotkey.Combo
	// KeyHelp is the comment on the hotkey in the settings file.
	KeyHelp string
	// Summary describes the command in the help.
	Summary string
	Needs   feature.Feature
}

// All returns the table, in the order of the menus.
func All() []Spec {
	return []Spec{
		{
			Kind:    Screen,
			Label:   "Capture screen",
			Button:  "Screen",
			Glyph:   assets.GlyphScreen,
			Key:     hotkey.Combo{Key: hotkey.Print},
			MacKey:  hotkey.Combo{Mods: hotkey.Ctrl | hotkey.Shift, Key: '3'},
			KeyHelp: "Captures the screen. Empty: off",
			Summary: "Capture the whole desktop, or one monitor",
		},
		{
			Kind:    Region,
			Label:   "Capture region",
			Button:  "Region",
			Glyph:   assets.GlyphRegion,
			Key:     hotkey.Combo{Mods: hotkey.Shift, Key: hotkey.Print},
			MacKey:  hotkey.Combo{Mods: hotkey.Ctrl | hotkey.Shift, Key: '4'},
			KeyHelp: "Opens the selector. Empty: off",
			Summary: "Capture a region that you select, or a given one",
		},
		{
			Kind:    Window,
			Label:   "Capture window",
			Button:  "Window",
			Glyph:   assets.GlyphWindow,
			Key:     hotkey.Combo{Mods: hotkey.Alt, Key: hotkey.Print},
			MacKey:  hotkey.Combo{Mods: hotkey.Ctrl | hotkey.Shift, Key: '5'},
			KeyHelp: "Captures the active window. Empty: off",
			Summary: "Capture one window, even if it is covered",
			Needs:   feature.Windows,
		},
	}
}

// Supported returns the rows that a platform can serve.
func Supported(lacks feature.Lacks) []Spec {
	return slices.DeleteFunc(All(), func(spec Spec) bool { return !lacks.Supports(spec.Needs) })
}

// Actions returns the action of every row's hotkey.
func Actions() []hotkey.Action {
	var actions []hotkey.Action
	for _, spec := range All() {
		actions = append(actions, spec.Action())
	}
	return actions
}

// ForAction returns the row whose hotkey has an action.
func ForAction(action hotkey.Action) (Spec, bool) {
	for _, spec := range All() {
		if spec.Action() == action {
			return spec, true
		}
	}
	return Spec{}, false
}

// Action returns the action of the kind's hotkey.
func (s Spec) Action() hotkey.Action { return hotkey.Action(s.Kind) }

// DefaultKey returns the hotkey on this system until the user chooses another.
func (s Spec) DefaultKey() hotkey.Combo {
	if runtime.GOOS == "darwin" {
		return s.MacKey
	}
	return s.Key
}
