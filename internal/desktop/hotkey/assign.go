package hotkey

import (
	"cmp"
	"errors"
	"fmt"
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

// Why a key does not work. Each text follows the key's name.
var (
	ErrTaken   = errors.New("is already taken by another program")
	ErrMissing = errors.New("is not on this keyboard")
)

// ClashError means that another of our hotkeys has the key.
type ClashError struct{ With Action }

func (e ClashError) Error() string { return "clashes with the hotkey for " + string(e.With) }

// Candidates returns the keys that may serve a wish, the best first. Only a default has more than one.
func (w Wish) Candidates() []Combo {
	if w.Combo.Off() {
		return nil
	}
	keys := []Combo{w.Combo}
	if !w.IsDefault {
		return keys
	}
	for _, more := range []Modifiers{Ctrl | Super, Ctrl, Super, Ctrl | Alt, Super | Alt, Ctrl | Super | Alt} {
		key := Combo{Mods: w.Combo.Mods | more, Key: w.Combo.Key}
		if !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// assign grabs a key for each wish. Keys that the user chose go first, so that they win over a default of ours.
func assign(requests []Wish, holders Holders, grab func(Combo) error) []Binding {
	bindings := make([]Binding, len(requests))
	claim := func(action Action, key Combo) error {
		for _, other := range bindings {
			if other.Key.clashes(key) {
				return ClashError{other.Action}
			}
		}
		switch holder, held := holders[key]; {
		case !held:
			return grab(key)
		case holder.Action == action:
			return nil // the desktop runs Snapfall on this key
		case holder.Action != "":
			return ClashError{holder.Action}
		default:
			return TakenError{holder}
		}
	}
	for _, defaults := range []bool{false, true} {
		for i, request := range requests {
			if request.IsDefault == defaults {
				bindings[i] = firstFree(request, claim)
				bindings[i].Holder = holders.Other(request.Combo)
			}
		}
	}
	return bindings
}

// firstFree claims the first of a wish's keys that can be had.
func firstFree(request Wish, claim func(Action, Combo) error) Binding {
	b := Binding{Action: request.Action, Wanted: request.Combo}
	for _, key := range request.Candidates() {
		err := claim(request.Action, key)
		if err == nil {
			b.Key = key
			break
		}
		if b.Cause == nil {
			b.Cause = err
		}
	}
	switch {
	case b.Cause == nil:
	case b.Key.Off():
		b.Problem = fmt.Sprintf(`%s %v; choose another key with "snapfall config set hotkeys.%s KEY"`,
			request.Combo, b.Cause, request.Action)
	default:
		b.Problem = fmt.Sprintf("%s %v; press %s instead", request.Combo, b.Cause, b.Key)
	}
	return b
}

// repeatFilter tells a key that is held from one that is pressed again. A held key
// sends a release and a press with the same time stamp.
type repeatFilter struct {
	releasedAt [256]uint32
}

func (r *repeatFilter) release(code byte, time uint32) { r.releasedAt[code] = time }

func (r *repeatFilter) isRepeat(code byte, time uint32) bool { return r.releasedAt[code] == time }
