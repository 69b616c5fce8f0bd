package hotkey

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// Holder is a shortcut of the desktop's.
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

// Exists reports whether this is a shortcut at all.
func (h Holder) Exists() bool { return h != Holder{} }

// Holders tells what the desktop's settings do with each key. A grab does not: on some
// desktops it succeeds although the desktop answers the key.
type Holders map[Combo]Holder

// TakenError means that a shortcut of the desktop's has the key. It is an ErrTaken.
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
func (h Holders) OwnKey(request Wish) Combo {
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

// SetupRemedy ends a message about a key that the first-start window can mend.
const SetupRemedy = `run "snapfall setup" or "snapfall doctor --set-up-keys"`

// Bindings returns what works where only the desktop's own shortcuts can run Snapfall.
func (h Holders) Bindings(requests []Wish) []Binding {
	var bindings []Binding
	for _, request := range requests {
		bindings = append(bindings, h.binding(request))
	}
	return bindings
}

func (h Holders) binding(request Wish) Binding {
	b := Binding{Action: request.Action, Wanted: request.Combo, Key: h.OwnKey(request), Holder: h.Other(request.Combo)}
	switch {
	case b.Key == request.Combo, request.Combo.Off():
	case b.Key.Off() && b.Holder.Exists():
		b.Cause = unboundError{TakenError{b.Holder}}
		b.Problem = fmt.Sprintf("%s %v; %s", request.Combo, b.Cause, SetupRemedy)
	case b.Key.Off():
		b.Cause = ErrUnbound
		b.Problem = "the desktop has no shortcut for Snapfall yet; " + SetupRemedy
		if h.HasOwn() {
			b.Problem = fmt.Sprintf("the desktop has no shortcut for %s; %s", request.Action, SetupRemedy)
		}
	case b.Holder.Exists():
		b.Cause = TakenError{b.Holder}
		b.Problem = fmt.Sprintf("%s %v; press %s instead", request.Combo, b.Cause, b.Key)
	case !request.IsDefault:
		b.Cause = ErrUnbound
		b.Problem = fmt.Sprintf("the desktop's shortcut for %s is %s, not %s as in the settings; %s",
			request.Action, b.Key, request.Combo, SetupRemedy)
	}
	return b
}

// unboundError is a key that is taken, where Snapfall cannot take another by itself.
type unboundError struct{ TakenError }

func (e unboundError) Unwrap() []error { return []error{e.TakenError, ErrUnbound} }

// Overrule corrects a portal that names a key which one of the desktop's own shortcuts answers.
func (h Holders) Overrule(bindings []Binding) []Binding {
	corrected := slices.Clone(bindings)
	for i, b := range corrected {
		key := cmp.Or(b.Key, b.Wanted)
		if h.Other(key).Exists() && !b.Waiting && (b.Trigger == "" || !b.Key.Off()) {
			corrected[i] = h.binding(Wish{Action: b.Action, Combo: key})
			corrected[i].Wanted = b.Wanted
		}
	}
	return corrected
}

// Choose returns the keys that the desktop's shortcuts should get: the wanted ones, or others where those are taken.
func (h Holders) Choose(requests []Wish) []Binding {
	others := maps.Clone(h)
	maps.DeleteFunc(others, func(_ Combo, holder Holder) bool { return holder.Action != "" })
	return assign(requests, others, func(Combo) error { return nil })
}
