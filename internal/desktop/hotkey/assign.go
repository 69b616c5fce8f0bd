package hotkey

import (
	"errors"
	"slices"
)

// Why a key does not work. Each text follows the key's name.
var (
	ErrTaken   = errors.New("is already taken by another program")
	ErrMissing = errors.New("is not on this keyboard")
)

// ClashError means that another of our hotkeys has the key.
type ClashError struct{ With Action }

func (e ClashError) Error() string { return "clashes with the shortcut for " + string(e.With) }

// Candidates returns the keys to try for a request, the best first. Only a default key has fallbacks.
func (r Request) Candidates() []Combo {
	if r.Combo.Off() {
		return nil
	}
	keys := []Combo{r.Combo}
	if !r.IsDefault {
		return keys
	}
	for _, more := range []Modifiers{Ctrl | Super, Ctrl, Super, Ctrl | Alt, Super | Alt, Ctrl | Super | Alt} {
		key := Combo{Mods: r.Combo.Mods | more, Key: r.Combo.Key}
		if !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// assign grabs a key for each request. Keys that the user chose go first, so that they win over a default of ours.
func assign(requests []Request, holders Holders, grab func(Combo) error) []Binding {
	bindings := make([]Binding, len(requests))
	claim := func(action Action, key Combo) error {
		for _, other := range bindings {
			if other.Key.Clashes(key) {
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

// firstFree claims the first of a request's candidates that is free. Cause is why the wanted key was not.
func firstFree(request Request, claim func(Action, Combo) error) Binding {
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
		b.Problem = b.problemWith(request.Action.chooseAnother())
	default:
		b.Problem = b.problemWithFallback()
	}
	return b
}
