// Package setup decides when the first-start window opens, and what it offers.
package setup

import (
	"errors"
	"slices"

	"snapfall/app/internal/kinds"
	"snapfall/capture"
	"snapfall/internal/compositor/gnome"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// State is what the window shows.
type State struct {
	Desktop shortcuts.Desktop
	// DesktopKeepsKeys is set where Snapfall cannot grab a key, as on Wayland.
	DesktopKeepsKeys bool
	Survey           shortcuts.Survey
	Bindings         []hotkey.Binding
	// Choices holds the keys that the desktop's shortcuts would get if no key were taken from another.
	Choices []hotkey.Binding
	// Snippets are the configuration lines that give Snapfall its keys.
	Snippets []shortcuts.Snippet
	// LoginSnippets are those that start it at login.
	LoginSnippets []shortcuts.Snippet

	// Extension is the state of Snapfall's GNOME Shell extension.
	Extension gnome.Status

	Permission capture.Permission
	// CaptureError is why no screenshot can be requested.
	CaptureError error
	// SnippetError is why there are no Snippets.
	SnippetError error
	// Pressed is set once a press of the main key has reached Snapfall.
	Pressed bool
	// KeptOther is set once the user has chosen to leave Print where it is.
	KeptOther bool

	AtLogin bool
	HasTray bool
	Folder  string
}

// KeyStep is what the window says and offers about the keys.
type KeyStep int

// The steps.
const (
	// KeyWorks needs nothing of the user.
	KeyWorks KeyStep = iota
	// OfferHandOver lets the user choose between taking Print from its holder and another key.
	OfferHandOver
	// KeptOther is OfferHandOver after the user has chosen the other key.
	KeptOther
	// OfferShortcuts adds the desktop's shortcuts for keys that nobody else has.
	OfferShortcuts
	// ShowLines leaves it to the user to add the keys.
	ShowLines
	// TakenByUnknown is a key that a program has grabbed which the desktop does not name.
	TakenByUnknown
	// WaitForDesktop lasts while the desktop's dialog is open.
	WaitForDesktop
	// AskDesktopAgain follows a refusal in that dialog.
	AskDesktopAgain
	// ChooseKey sends the user to the settings.
	ChooseKey
)

// Screen returns the binding of the main key, which captures the screen.
func (s State) Screen() hotkey.Binding {
	for _, b := range s.Bindings {
		if b.Action == hotkey.Screen {
			return b
		}
	}
	// While the desktop's shortcuts are being changed, there are no bindings.
	return hotkey.Binding{Action: hotkey.Screen, Waiting: true}
}

// Held returns the first binding whose Print key is used by one of the desktop's shortcuts.
func (s State) Held() (hotkey.Binding, bool) {
	for _, b := range s.Bindings {
		if b.Wanted.Key == hotkey.Print && b.Holder.Exists() {
			return b, true
		}
	}
	return hotkey.Binding{}, false
}

// HasWindowShortcut reports whether one of the desktop's own shortcuts captures a window with Snapfall.
func (s State) HasWindowShortcut() bool {
	return slices.ContainsFunc(s.Bindings, func(b hotkey.Binding) bool {
		return b.Action == hotkey.Action(kinds.Window) && !b.Key.Off() && b.Trigger == ""
	})
}

// LacksOnlyCommandKeys reports whether the keys that the desktop still needs are all ones that run commands.
func (s State) LacksOnlyCommandKeys() bool {
	lacks := func(isCommand bool) bool {
		return slices.ContainsFunc(s.Bindings, func(b hotkey.Binding) bool {
			return b.NeedsSetUp() && b.Action.IsCommand() == isCommand
		})
	}
	return lacks(true) && !lacks(false) && !s.Survey.UsesPortal()
}

// CanHandOver reports whether a click can give Snapfall a key that the desktop has.
func (s State) CanHandOver() bool {
	return s.Desktop.CanHandOver() && (!s.DesktopKeepsKeys || s.Desktop.CanAdd())
}

// OtherKey returns the key that a binding gets if its wanted key is left with the desktop.
func (s State) OtherKey(held hotkey.Binding) hotkey.Combo {
	if s.DesktopKeepsKeys {
		return hotkey.KeyFor(s.Choices, held.Action)
	}
	return held.Key
}

// KeyStep decides what to offer.
func (s State) KeyStep() KeyStep {
	screen := s.Screen()
	_, isHeld := s.Held()
	needsSetUp := slices.ContainsFunc(s.Bindings, hotkey.Binding.NeedsSetUp)
	canHandOver := isHeld && s.CanHandOver()
	switch {
	case s.Pressed && !screen.Works():
		// The key has arrived, whatever the desktop's settings say.
		return KeyWorks
	case screen.Waiting:
		return WaitForDesktop
	case screen.Wanted.Off() && !screen.Works():
		return ChooseKey
	case canHandOver && s.KeptOther && screen.Works():
		return KeptOther
	case canHandOver:
		return OfferHandOver
	case needsSetUp && s.Desktop.CanAdd():
		return OfferShortcuts
	case errors.Is(screen.Cause, hotkey.ErrRefused) && !s.Desktop.HasConfigFile():
		return AskDesktopAgain
	case needsSetUp && !s.Pressed, isHeld && len(s.Snippets) > 0:
		return ShowLines
	case !screen.Works():
		return ChooseKey
	case errors.Is(screen.Cause, hotkey.ErrTaken):
		return TakenByUnknown
	}
	return KeyWorks
}

// LacksPermission reports whether the desktop would refuse a screenshot, or ask first.
func (s State) LacksPermission() bool {
	return s.Permission == capture.NotAsked || s.Permission == capture.Denied
}

// NeedsResident reports whether the keys work only while Snapfall runs.
func (s State) NeedsResident() bool { return s.Desktop.NeedsResident(s.DesktopKeepsKeys) }

// KeysWorkAlone reports whether the keys that Snapfall has now work without it running. Those from a portal do not.
func (s State) KeysWorkAlone() bool { return !s.NeedsResident() && s.Screen().Trigger == "" }

// Memory is what Snapfall remembers of the window.
type Memory struct {
	// Shown is set once the window, or the welcome notice of the first version, has been shown.
	Shown bool
	// Closed is set once the user has closed the window.
	Closed bool
}

// IsDue reports whether a start by the user should open the window.
func (m Memory) IsDue(screen hotkey.Binding) bool { return !m.Closed && (!m.Shown || !screen.Works()) }
