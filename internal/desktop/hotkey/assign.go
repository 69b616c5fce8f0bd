package hotkey

import (
	"cmp"
	"errors"
	"fmt"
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

// assign grabs a key for each wish. Keys that the user chose go first, so that
// they win over a default of ours.
func assign(wishes []Wish, grab func(Combo) error) []Binding {
	bindings := make([]Binding, len(wishes))
	claim := func(b *Binding, combo Combo) error {
		for _, other := range bindings {
			if other.Key.clashes(combo) {
				return ClashError{other.Action}
			}
		}
		err := grab(combo)
		if err == nil {
			b.Key = combo
		}
		return err
	}
	for _, defaults := range []bool{false, true} {
		for i, wish := range wishes {
			if wish.IsDefault != defaults {
				continue
			}
			b := &bindings[i]
			*b = Binding{Action: wish.Action, Wanted: wish.Combo}
			if wish.Combo.Off() {
				continue
			}
			err := claim(b, wish.Combo)
			switch b.Cause = err; {
			case err == nil:
			case wish.IsDefault && claim(b, Combo{Mods: wish.Combo.Mods | Ctrl | Super, Key: wish.Combo.Key}) == nil:
				b.Problem = fmt.Sprintf("%s %v; press %s instead", wish.Combo, err, b.Key)
			default:
				b.Problem = fmt.Sprintf(`%s %v; choose another key with "snapfall config set hotkeys.%s KEY"`, wish.Combo, err, wish.Action)
			}
		}
	}
	return bindings
}

// repeats tells a key that is held from one that is pressed again. A held key
// sends a release and a press with the same time stamp.
type repeats struct {
	releasedAt [256]uint32
}

func (r *repeats) release(code byte, time uint32) { r.releasedAt[code] = time }

func (r *repeats) isRepeat(code byte, time uint32) bool { return r.releasedAt[code] == time }
