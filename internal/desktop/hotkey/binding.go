package hotkey

import (
	"cmp"
	"errors"
	"slices"
)

// Action is what a hotkey does, named as in the settings.
type Action string

// The actions that have a hotkey.
const (
	Screen Action = "screen"
	Region Action = "region"
	Window Action = "window"
)

// Wish is a hotkey from the settings.
type Wish struct {
	Action Action
	Combo  Combo
	// IsDefault is set if the user has not chosen another key.
	IsDefault bool
}

// Binding is what became of a wish.
type Binding struct {
	Action Action `json:"action"`
	Wanted Combo  `json:"wanted"`
	// Key is the key that works. It is off if none does.
	Key Combo `json:"key"`
	// Trigger is the desktop's own wording of the key, where the desktop keeps the keys. Key is off if that cannot be read.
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

// Label names what works, for the command line.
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

// NeedsSetUp reports whether the problem lies with a desktop that keeps the keys.
func (b Binding) NeedsSetUp() bool {
	return slices.ContainsFunc([]error{ErrNoPortal, ErrRefused, ErrNoEntry, ErrUnbound}, func(cause error) bool {
		return errors.Is(b.Cause, cause)
	})
}
