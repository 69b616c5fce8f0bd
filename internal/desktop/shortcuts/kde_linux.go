package shortcuts

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"snapfall/internal/desktop/bus"

	"github.com/godbus/dbus/v5"
)

// Qt's codes.
const (
	qtPrint = 0x01000009
	qtShift = 0x02000000
	qtAlt   = 0x08000000
)

// sequence is a QKeySequence. KGlobalAccel reads four keys from each, whatever its length.
type sequence struct {
	Keys []int32 `json:"keys"`
}

func printSequences() []sequence {
	return []sequence{{[]int32{qtPrint, 0, 0, 0}}, {[]int32{qtPrint | qtShift, 0, 0, 0}}, {[]int32{qtPrint | qtAlt, 0, 0, 0}}}
}

func (s sequence) equal(other sequence) bool { return slices.Equal(s.Keys, other.Keys) }

// kdeHolder is an action of KGlobalAccel's, with all its keys.
type kdeHolder struct {
	// Action is the IDs of the component and the action, and then their names.
	Action    [4]string  `json:"action"`
	Sequences []sequence `json:"sequences"`
}

func accel(ctx context.Context, method string, args ...any) *dbus.Call {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	call := &dbus.Call{}
	conn, err := bus.Session(ctx)
	if err == nil {
		call = conn.Object("org.kde.kglobalaccel", "/kglobalaccel").CallWithContext(ctx, "org.kde.KGlobalAccel."+method, 0, args...)
		err = call.Err
	}
	if err != nil {
		return &dbus.Call{Err: fmt.Errorf("KDE's shortcut service does not answer (%w); run this inside a session of Plasma 5.24 or newer", err)}
	}
	return call
}

func kdeHolders(ctx context.Context) (holders []kdeHolder, err error) {
	for _, key := range printSequences() {
		var action []string
		if err := accel(ctx, "actionList", key).Store(&action); err != nil {
			return nil, err
		}
		// Keys that we have from the portal are listed here too.
		if len(action) != 4 || isOurs(action) {
			continue
		}
		h := kdeHolder{Action: [4]string(action)}
		if h.Sequences, err = h.current(ctx); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(holders, func(other kdeHolder) bool { return other.Action == h.Action }) {
			holders = append(holders, h)
		}
	}
	return holders, nil
}

func (h kdeHolder) name() string { return "KDE's " + h.Action[0] + "/" + h.Action[1] }

func (h kdeHolder) current(ctx context.Context) (keys []sequence, err error) {
	err = accel(ctx, "shortcutKeys", h.Action[:]).Store(&keys)
	return slices.DeleteFunc(keys, func(s sequence) bool { return len(s.Keys) == 0 || s.Keys[0] == 0 }), err
}

func (h kdeHolder) free(ctx context.Context) error {
	return h.set(ctx, slices.DeleteFunc(slices.Clone(h.Sequences), func(s sequence) bool { return slices.ContainsFunc(printSequences(), s.equal) }))
}

// restore first takes the keys from our own actions, which KDE may have given them to through the portal.
func (h kdeHolder) restore(ctx context.Context) error {
	if slices.ContainsFunc(h.Sequences, func(s sequence) bool { return len(s.Keys) != 4 }) {
		return errors.New("its keys are damaged in the state folder; set it in KDE's settings")
	}
	for _, key := range h.Sequences {
		var action []string
		if accel(ctx, "actionList", key).Store(&action) == nil && len(action) == 4 && isOurs(action) {
			if err := (kdeHolder{Action: [4]string(action)}).set(ctx, nil); err != nil {
				return err
			}
		}
	}
	return h.set(ctx, h.Sequences)
}

func isOurs(action []string) bool { return strings.Contains(strings.ToLower(action[0]), "snapfall") }

// set reads the keys back, since one that another action has is dropped without a word.
func (h kdeHolder) set(ctx context.Context, keys []sequence) error {
	if err := accel(ctx, "setForeignShortcutKeys", h.Action[:], keys).Err; err != nil {
		return err
	}
	now, err := h.current(ctx)
	if err == nil && len(now) != len(keys) {
		return errors.New("KDE did not accept the keys; see which action has them under Shortcuts in System Settings")
	}
	return err
}
