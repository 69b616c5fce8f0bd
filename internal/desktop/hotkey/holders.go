package hotkey

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// Holder is one of the desktop's own shortcuts, which holds a key.
type Holder struct {
	// Name is what the user knows it by, such as "Spectacle".
	Name string
	// BuiltIn is set for the screenshot tool of a desktop. Name is then the desktop's.
	BuiltIn bool
	// Action is set if the shortcut is one of Snapfall's.
	Action Action
}

func (h Holder) String() string {
	if h.BuiltIn {
		return h.Name + "'s screenshot tool"
	}
	return h.Name
}

// Exists reports whether h is not the zero Holder.
func (h Holder) Exists() bool { return h != Holder{} }

// Holders maps each key to the desktop's shortcut that uses it. Trying a grab is no substitute:
// on some desktops it succeeds although the desktop handles the key.
type Holders map[Combo]Holder

// TakenError means that one of the desktop's shortcuts uses the key. It wraps ErrTaken.
type TakenError struct{ By Holder }

func (e TakenError) Error() string { return "is used by " + e.By.String() }

func (TakenError) Unwrap() error { return ErrTaken }

// Other returns the shortcut that has a key, unless it is Snapfall's.
func (h Holders) Other(key Combo) Holder {
	if h[key].Action != "" {
		return Holder{}
	}
	return h[key]
}

// HasOwn reports whether any of the desktop's shortcuts is Snapfall's.
func (h Holders) HasOwn() bool {
	for _, holder := range h {
		if holder.Action != "" {
			return true
		}
	}
	return false
}

// OwnKey returns the key of the desktop's shortcut for an action. Of several, the wanted one goes first.
func (h Holders) OwnKey(request Request) Combo {
	if h[request.Combo].Action == request.Action {
		return request.Combo
	}
	keys := slices.SortedFunc(maps.Keys(h), func(a, b Combo) int { return cmp.Compare(a.String(), b.String()) })
	for _, key := range keys {
		if h[key].Action == request.Action {
			return key
		}
	}
	return Combo{}
}

// SetupRemedy ends a message about a key that the first-start window can fix.
const SetupRemedy = `run "snapfall setup" or "snapfall doctor --set-up-keys"`

// Bindings returns the keys that work where Snapfall gets keys only through the desktop's own shortcuts.
func (h Holders) Bindings(requests []Request) []Binding {
	var bindings []Binding
	for _, request := range requests {
		bindings = append(bindings, h.binding(request))
	}
	return bindings
}

func (h Holders) binding(request Request) Binding {
	b := Binding{Action: request.Action, Wanted: request.Combo, Key: h.OwnKey(request), Holder: h.Other(request.Combo)}
	switch {
	case b.Key == request.Combo, request.Combo.Off():
	case b.Key.Off() && request.Action.IsCommand() && request.Combo.IsChord():
		b.Cause = errNoDesktopChords
		b.Problem = b.problemWith(request.Action.chooseAnother())
	case b.Key.Off() && b.Holder.Exists() && request.Action.IsCommand() && request.Combo.Key != Print:
		// Setting up would not help: a command has no fallback, and only Print is ever taken from a desktop.
		b.Cause = TakenError{b.Holder}
		b.Problem = b.problemWith(request.Action.chooseAnother())
	case b.Key.Off() && b.Holder.Exists():
		b.Cause = unboundError{TakenError{b.Holder}}
		b.Problem = b.problemWith(SetupRemedy)
	case b.Key.Off():
		b.Cause = ErrUnbound
		b.Problem = "the desktop has no shortcut for Snapfall yet; " + SetupRemedy
		if h.HasOwn() {
			b.Problem = fmt.Sprintf("the desktop has no shortcut for %s; %s", request.Action, SetupRemedy)
		}
	case b.Holder.Exists():
		b.Cause = TakenError{b.Holder}
		b.Problem = b.problemWithFallback()
	case !request.IsDefault:
		b.Cause = ErrUnbound
		b.Problem = fmt.Sprintf("the desktop's shortcut for %s is %s, not %s as in the settings; %s",
			request.Action, b.Key, request.Combo, SetupRemedy)
	}
	return b
}

var errNoDesktopChords = errors.New("is a chord, which a desktop's shortcut cannot be")

// unboundError means that the key is taken and Snapfall cannot grab a fallback by itself.
type unboundError struct{ TakenError }

func (e unboundError) Unwrap() []error { return []error{e.TakenError, ErrUnbound} }

// Overrule corrects bindings from the portal whose key is in fact handled by one of the desktop's own shortcuts.
func (h Holders) Overrule(bindings []Binding) []Binding {
	corrected := slices.Clone(bindings)
	for i, b := range corrected {
		key := cmp.Or(b.Key, b.Wanted)
		hasUnknownKey := b.Trigger != "" && b.Key.Off()
		if h.Other(key).Exists() && !b.Waiting && !hasUnknownKey {
			corrected[i] = h.binding(Request{Action: b.Action, Combo: key})
			corrected[i].Wanted = b.Wanted
		}
	}
	return corrected
}

// Choose returns the keys that the desktop's shortcuts should get: the wanted ones, or others where those are taken.
func (h Holders) Choose(requests []Request) []Binding {
	others := maps.Clone(h)
	maps.DeleteFunc(others, func(_ Combo, holder Holder) bool { return holder.Action != "" })
	return assign(requests, others, func(Combo) error { return nil })
}
