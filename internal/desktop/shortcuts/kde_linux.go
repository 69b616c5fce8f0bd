package shortcuts

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/system/bus"

	"github.com/godbus/dbus/v5"
)

const (
	accelService   = "org.kde.kglobalaccel"
	accelInterface = "org.kde.KGlobalAccel"
)

// sequence is a QKeySequence. KGlobalAccel reads four keys from each, whatever its length.
type sequence struct {
	Keys []int32 `json:"keys"`
}

// fixedSequence is a sequence that can be compared.
type fixedSequence [4]int32

// key returns the first key of the sequence, which no other shortcut can have.
func (s fixedSequence) key() hotkey.Combo { return hotkey.FromQt(s[0]) }

func toFixedSequences(sequences []sequence) []fixedSequence {
	var list []fixedSequence
	for _, s := range sequences {
		var padded fixedSequence
		copy(padded[:], s.Keys)
		if padded[0] != 0 {
			list = append(list, padded)
		}
	}
	return list
}

func toSequences(list []fixedSequence) []sequence {
	var sequences []sequence
	for _, s := range list {
		sequences = append(sequences, sequence{s[:]})
	}
	return sequences
}

// kdeAction is the IDs of a component and of one of its actions, and then their names.
type kdeAction [4]string

// kdeSetting is an action of KGlobalAccel's, with all its keys.
type kdeSetting struct {
	Action    kdeAction  `json:"action"`
	Sequences []sequence `json:"sequences"`
}

func callKGlobalAccel(ctx context.Context, method string, args ...any) *dbus.Call {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	call := &dbus.Call{}
	conn, err := bus.Session(ctx)
	if err == nil {
		call = conn.Object(accelService, "/kglobalaccel").CallWithContext(ctx, accelInterface+"."+method, 0, args...)
		err = call.Err
	}
	if err != nil {
		const advice = "run this inside a session of Plasma 5.24 or newer"
		return &dbus.Call{Err: fmt.Errorf("KDE's shortcut service does not answer (%w); %s", err, advice)}
	}
	return call
}

func kdeEntries(ctx context.Context, keys []hotkey.Combo) ([]desktopShortcut, error) {
	actions, err := actionsWith(ctx, keys)
	if err != nil {
		return nil, err
	}
	// On X11 Snapfall grabs its keys, and its own component lies unused.
	actions = slices.DeleteFunc(actions, func(action kdeAction) bool { return action[0] == appID })
	if hotkey.KeptByDesktop() {
		for _, action := range allActions() {
			actions = append(actions, ownAction(action))
		}
	}
	var entries []desktopShortcut
	for _, action := range actions {
		list, err := action.keys(ctx)
		if err != nil {
			return nil, err
		}
		e := desktopShortcut{holder: action.holder(), setting: kdeSetting{action, toSequences(list)}}
		for _, s := range list {
			e.keys = append(e.keys, s.key())
		}
		entries = append(entries, e)
	}
	return entries, nil
}

// actionsWith lists the actions that have any of the keys.
func actionsWith(ctx context.Context, keys []hotkey.Combo) ([]kdeAction, error) {
	var actions []kdeAction
	for _, key := range keys {
		if key.Qt() == 0 {
			continue
		}
		owner, err := ownerOf(ctx, fixedSequence{key.Qt()})
		if err != nil {
			return nil, err
		}
		if owner != (kdeAction{}) && !slices.Contains(actions, owner) {
			actions = append(actions, owner)
		}
	}
	return actions, nil
}

// ownerOf returns the action that has a key, or the zero action.
func ownerOf(ctx context.Context, key fixedSequence) (owner kdeAction, err error) {
	var found []string
	err = callKGlobalAccel(ctx, "actionList", sequence{key[:]}).Store(&found)
	copy(owner[:], found)
	return owner, err
}

func (a kdeAction) runsSnapfall() bool {
	return a.holder().Action != "" || strings.Contains(strings.ToLower(a[0]), "snapfall")
}

func (a kdeAction) removeKey(ctx context.Context, key fixedSequence) error {
	keys, err := a.keys(ctx)
	if err != nil {
		return err
	}
	return a.setKeys(ctx, slices.DeleteFunc(keys, func(s fixedSequence) bool { return s == key }))
}

// holder also knows the shortcuts that a user makes in System Settings, for our desktop entry or for a command.
func (a kdeAction) holder() hotkey.Holder {
	component := a[0]
	id := a[1]
	name := a[3]
	if strings.TrimSuffix(component, ".desktop") == appID && actionNamed(id) != "" {
		return hotkey.Holder{Name: "Snapfall", Action: actionNamed(id)}
	}
	if holder := KDE.holderOf(name); holder.Action != "" {
		return holder
	}
	return hotkey.Holder{Name: a.program()}
}

// program names the action's component. KGlobalAccel gives its ID, or nothing, for one without a desktop entry.
func (a kdeAction) program() string {
	id := a[0]
	name := a[2]
	if name != "" && name != id {
		return name
	}
	id = strings.TrimSuffix(id, ".desktop")
	id = strings.ReplaceAll(id[strings.LastIndex(id, ".")+1:], "_", " ")
	first, size := utf8.DecodeRuneInString(id)
	if size == 0 {
		return KDE.String()
	}
	return string(unicode.ToUpper(first)) + id[size:]
}

func (a kdeAction) keys(ctx context.Context) ([]fixedSequence, error) {
	var sequences []sequence
	err := callKGlobalAccel(ctx, "shortcutKeys", a[:]).Store(&sequences)
	return toFixedSequences(sequences), err
}

// setKeys reads the keys back, since one that another action has is dropped without a word.
func (a kdeAction) setKeys(ctx context.Context, keys []fixedSequence) error {
	if err := callKGlobalAccel(ctx, "setForeignShortcutKeys", a[:], toSequences(keys)).Err; err != nil {
		return err
	}
	current, err := a.keys(ctx)
	if err == nil && len(current) != len(keys) {
		return errors.New("KDE did not accept the keys; see which action has them under Shortcuts in System Settings")
	}
	return err
}

func (k kdeSetting) name() string { return "KDE's " + k.Action[0] + "/" + k.Action[1] }

func (k kdeSetting) label() string {
	id := k.Action[1]
	name := k.Action[3]
	program := k.Action.program()
	if name == "" || name == id || name == program {
		return program + "'s shortcut"
	}
	return fmt.Sprintf(`%s's "%s"`, program, name)
}

func (k kdeSetting) free(ctx context.Context, keys []hotkey.Combo) error {
	left := slices.DeleteFunc(toFixedSequences(k.Sequences), func(s fixedSequence) bool { return slices.Contains(keys, s.key()) })
	return k.Action.setKeys(ctx, left)
}

func (k kdeSetting) restoredValue(current []fixedSequence) []fixedSequence {
	return mergeRestoredKeys(current, toFixedSequences(k.Sequences), func(s fixedSequence) bool { return s.key().Key == hotkey.Print })
}

func (k kdeSetting) restore(ctx context.Context) error {
	if slices.ContainsFunc(k.Sequences, func(s sequence) bool { return len(s.Keys) != len(fixedSequence{}) }) {
		return errors.New("its keys are damaged in the state folder; set it in KDE's settings")
	}
	current, err := k.Action.keys(ctx)
	if err != nil {
		return err
	}
	keys, err := k.Action.reclaimKeys(ctx, k.restoredValue(current))
	if err != nil {
		return err
	}
	// The program may have been removed since.
	var known [][]string
	if err := callKGlobalAccel(ctx, "allActionsForComponent", k.Action[:]).Store(&known); err != nil || len(known) == 0 {
		return err
	}
	return k.Action.setKeys(ctx, keys)
}

// reclaimKeys takes the keys from Snapfall's shortcuts, and leaves out those that the user has given to other actions.
func (a kdeAction) reclaimKeys(ctx context.Context, keys []fixedSequence) ([]fixedSequence, error) {
	var free []fixedSequence
	for _, key := range keys {
		owner, err := ownerOf(ctx, key)
		if err != nil {
			return nil, err
		}
		switch {
		case owner == kdeAction{}, owner[0] == a[0] && owner[1] == a[1]:
		case owner.runsSnapfall():
			if err := owner.removeKey(ctx, key); err != nil {
				return nil, err
			}
		default:
			continue
		}
		free = append(free, key)
	}
	return free, nil
}

func (k kdeSetting) addTo(r *logRecord) {
	i := slices.IndexFunc(r.KDE, func(known kdeSetting) bool { return known.name() == k.name() })
	if i < 0 {
		r.KDE = append(r.KDE, k)
		return
	}
	r.KDE[i].Sequences = toSequences(r.KDE[i].restoredValue(toFixedSequences(k.Sequences)))
}
