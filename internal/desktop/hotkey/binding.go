package hotkey

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// Action is what a hotkey does, named as in the settings.
type Action string

// Screen is the action of the main key, which the first-start window helps to set up.
// The app defines the other actions.
const Screen Action = "screen"

// Request is a hotkey as the settings have it.
type Request struct {
	Action Action
	Combo  Combo
	// IsDefault is set if the user has not chosen another key.
	IsDefault bool
}

// Binding is the result of a request for a hotkey.
type Binding struct {
	Action Action `json:"action"`
	Wanted Combo  `json:"wanted"`
	// Key is the key that works. It is off if none does.
	Key Combo `json:"key"`
	// Trigger is the desktop's description of the key, where the desktop manages the hotkeys.
	// Key is off if that text cannot be parsed.
	Trigger string `json:"trigger,omitempty"`
	// Waiting is set until such a desktop has answered.
	Waiting bool `json:"waiting,omitempty"`
	// Holder is the desktop's shortcut that has the wanted key, if that is known.
	Holder Holder `json:"-"`
	// Problem says why Key is not the wanted one.
	Problem string `json:"problem,omitempty"`
	// Cause is the reason alone: ErrTaken, ErrMissing, a ClashError or another.
	Cause error `json:"-"`
}

// problemWith names the wanted key and Cause, and then a remedy.
func (b Binding) problemWith(remedy string) string {
	return fmt.Sprintf("%s %v; %s", b.Wanted, b.Cause, remedy)
}

func (b Binding) problemWithFallback() string {
	return b.problemWith("press " + b.Key.String() + " instead")
}

// Label returns the key that works, as the command line prints it.
func (b Binding) Label() string {
	if b.Waiting {
		return "waiting for the desktop"
	}
	return cmp.Or(b.Key.String(), b.Trigger, "off")
}

// Works reports whether a key is known to do the action.
func (b Binding) Works() bool { return !b.Key.Off() || b.Trigger != "" }

// KeyFor returns the key that works for an action.
func KeyFor(bindings []Binding, action Action) Combo {
	for _, b := range bindings {
		if b.Action == action {
			return b.Key
		}
	}
	return Combo{}
}

// NeedsSetUp reports whether the key has yet to be set up in a desktop that manages the hotkeys.
func (b Binding) NeedsSetUp() bool {
	causes := []error{ErrNoPortal, ErrRefused, ErrNoDesktopEntry, ErrUnbound}
	return slices.ContainsFunc(causes, func(cause error) bool { return errors.Is(b.Cause, cause) })
}
