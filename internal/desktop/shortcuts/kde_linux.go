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

// fixedSequence is a sequence as an array, so that it can be compared.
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

// kdeAction identifies an action to KGlobalAccel. It is an array because D-Bus and the change log store it so.
type kdeAction [4]string

// The indexes of a kdeAction.
const (
	componentID = iota
	actionID
	componentName
	actionName
)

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

func (c Client) listKDE(ctx context.Context, keys []hotkey.Combo) ([]desktopShortcut, error) {
	actions, err := actionsWith(ctx, keys)
	if err != nil {
		return nil, err
	}
	// On X11 Snapfall grabs its keys, and its own component lies unused.
	actions = slices.DeleteFunc(actions, func(action kdeAction) bool { return action[componentID] == appID })
	if hotkey.KeptByDesktop() {
		own, err := c.ownKDEActions(ctx)
		if err != nil {
			return nil, err
		}
		for _, action := range own {
			actions = append(actions, ownAction(action))
		}
	}
	var entries []desktopShortcut
	for _, action := range actions {
		list, err := action.keys(ctx)
		if err != nil {
			return nil, err
		}
		e := desktopShortcut{holder: c.kdeHolder(action), setting: kdeSetting{action, toSequences(list)}}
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

func (c Client) runsSnapfall(a kdeAction) bool {
	return c.kdeHolder(a).Action != "" || strings.Contains(strings.ToLower(a[componentID]), "snapfall")
}

func (a kdeAction) removeKey(ctx context.Context, key fixedSequence) error {
	keys, err := a.keys(ctx)
	if err != nil {
		return err
	}
	return a.setKeys(ctx, slices.DeleteFunc(keys, func(s fixedSequence) bool { return s == key }))
}

// kdeHolder returns the holder for an action. Besides the actions that Snapfall registers, it recognises those
// that a user makes in System Settings, for our desktop entry or for a command.
func (c Client) kdeHolder(a kdeAction) hotkey.Holder {
	isOurComponent := strings.TrimSuffix(a[componentID], ".desktop") == appID
	if action := c.actionNamed(a[actionID]); action != "" && isOurComponent {
		return hotkey.Holder{Name: "Snapfall", Action: action}
	}
	// A shortcut for a command is named after the command.
	if holder := c.holderOf(a[actionName]); holder.Action != "" {
		return holder
	}
	return hotkey.Holder{Name: a.program()}
}

// program names the action's component. KGlobalAccel gives its ID, or nothing, for one without a desktop entry.
func (a kdeAction) program() string {
	id := a[componentID]
	name := a[componentName]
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

// setKeys stores the keys and reads them back, since KDE silently drops one that another action has.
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

func (k kdeSetting) name() string { return "KDE's " + k.Action[componentID] + "/" + k.Action[actionID] }

func (k kdeSetting) label() string {
	id := k.Action[actionID]
	name := k.Action[actionName]
	program := k.Action.program()
	if name == "" || name == id || name == program {
		return program + "'s shortcut"
	}
	return fmt.Sprintf(`%s's "%s"`, program, name)
}

func (k kdeSetting) free(ctx context.Context, keys []hotkey.Combo) error {
	isFreed := func(s fixedSequence) bool { return slices.Contains(keys, s.key()) }
	return k.Action.setKeys(ctx, slices.DeleteFunc(toFixedSequences(k.Sequences), isFreed))
}

func (k kdeSetting) restoredValue(current []fixedSequence) []fixedSequence {
	isPrint := func(s fixedSequence) bool { return s.key().Key == hotkey.Print }
	return mergeRestoredKeys(current, toFixedSequences(k.Sequences), isPrint)
}

func (k kdeSetting) restore(ctx context.Context, c Client) error {
	if slices.ContainsFunc(k.Sequences, func(s sequence) bool { return len(s.Keys) != len(fixedSequence{}) }) {
		return errors.New("its keys are damaged in the state folder; set it in KDE's settings")
	}
	current, err := k.Action.keys(ctx)
	if err != nil {
		return err
	}
	keys, err := c.reclaimKeys(ctx, k.Action, k.restoredValue(current))
	if err != nil {
		return err
	}
	// The program may have been removed since.
	var known [][]string
	err = callKGlobalAccel(ctx, "allActionsForComponent", k.Action[:]).Store(&known)
	if err != nil || len(known) == 0 {
		return err
	}
	return k.Action.setKeys(ctx, keys)
}

// reclaimKeys returns those of the keys that an action can have again. It removes them from Snapfall's shortcuts,
// and leaves out any that the user has given to another action.
func (c Client) reclaimKeys(ctx context.Context, a kdeAction, keys []fixedSequence) ([]fixedSequence, error) {
	var free []fixedSequence
	for _, key := range keys {
		owner, err := ownerOf(ctx, key)
		if err != nil {
			return nil, err
		}
		switch {
		case owner == kdeAction{}, owner[componentID] == a[componentID] && owner[actionID] == a[actionID]:
			// The key is unused, or the action has it already.
		case c.runsSnapfall(owner):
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
