package shortcuts

import (
	"context"
	"os"
	"slices"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/system/bus"
)

// appID is the name under which GNOME and KDE store Snapfall's keys. A test keeps it equal to the ID in FyneApp.toml.
const appID = "app.snapfall.Snapfall"

// ownAction is one of Snapfall's own actions on Plasma's Wayland session. KDE's GlobalShortcuts
// portal uses the same IDs, but opens System Settings whenever it is asked for keys.
func ownAction(action hotkey.Action) kdeAction {
	return kdeAction{appID, string(action), "Snapfall", ""}
}

// ownKDEActions lists the built-in actions, and those of the user's commands that KDE has stored.
func (c Client) ownKDEActions(ctx context.Context) ([]hotkey.Action, error) {
	var stored [][]string
	component := ownAction("")
	if err := callKGlobalAccel(ctx, "allActionsForComponent", component[:]).Store(&stored); err != nil {
		return nil, err
	}
	actions := slices.Clone(c.Actions)
	for _, fields := range stored {
		if len(fields) > actionID && hotkey.Action(fields[actionID]).IsCommand() {
			actions = append(actions, hotkey.Action(fields[actionID]))
		}
	}
	return actions, nil
}

// addToKDE replaces our actions with these.
func (c Client) addToKDE(ctx context.Context, shortcuts []Shortcut) error {
	if _, err := c.removeFromKDE(ctx); err != nil {
		return err
	}
	return c.appendToKDE(ctx, shortcuts)
}

// appendToKDE adds actions that KDE does not have.
func (c Client) appendToKDE(ctx context.Context, shortcuts []Shortcut) error {
	for _, s := range shortcuts {
		key := fixedSequence{s.Key.Qt()}
		owner, err := ownerOf(ctx, key)
		if err != nil {
			return err
		}
		// The user has given the key to one of Snapfall's commands in System Settings.
		if c.kdeHolder(owner).Action != "" {
			continue
		}
		action := ownAction(s.Action)
		action[actionName] = s.Label
		if err := callKGlobalAccel(ctx, "doRegister", action[:]).Err; err != nil {
			return err
		}
		keys, err := withSysReq(ctx, key)
		if err != nil {
			return err
		}
		if err := action.setKeys(ctx, keys); err != nil {
			return err
		}
	}
	return nil
}

// withSysReq returns the keys to store for one key. Plasma 5 sees Alt+Print as SysReq, and so needs that too.
func withSysReq(ctx context.Context, key fixedSequence) ([]fixedSequence, error) {
	const (
		qtAlt    = 0x08000000
		qtPrint  = 0x01000009
		qtSysReq = 0x0100000a
	)
	keys := []fixedSequence{key}
	hasAltPrint := key.key().Key == hotkey.Print && key[0]&qtAlt != 0
	if !hasAltPrint || os.Getenv("KDE_SESSION_VERSION") != "5" {
		return keys, nil
	}
	sysReq := fixedSequence{key[0]&^(qtAlt|qtPrint) | qtSysReq}
	owner, err := ownerOf(ctx, sysReq)
	if owner == (kdeAction{}) {
		keys = append(keys, sysReq)
	}
	return keys, err
}

// removeFromKDE removes our actions, and returns the keys that they had.
func (c Client) removeFromKDE(ctx context.Context) (map[hotkey.Action]hotkey.Combo, error) {
	actions, err := c.ownKDEActions(ctx)
	if err != nil {
		return nil, err
	}
	return unregisterInKDE(ctx, actions)
}

// unregisterInKDE removes some of our actions, and returns the keys that they had.
func unregisterInKDE(ctx context.Context, actions []hotkey.Action) (map[hotkey.Action]hotkey.Combo, error) {
	removed := map[hotkey.Action]hotkey.Combo{}
	for _, action := range actions {
		keys, err := ownAction(action).keys(ctx)
		if err != nil {
			return nil, err
		}
		if len(keys) > 0 {
			removed[action] = keys[0].key()
		}
		if err := callKGlobalAccel(ctx, "unregister", appID, string(action)).Err; err != nil {
			return nil, err
		}
	}
	return removed, nil
}

// ActivateInKDE tells KDE whether Snapfall is running and handles the key that KDE has stored for an action.
// It changes nothing for an action that KDE does not know.
func ActivateInKDE(ctx context.Context, action hotkey.Action, active bool) error {
	const setPresent = uint32(2)
	own := ownAction(action)
	if !active {
		return callKGlobalAccel(ctx, "setInactive", own[:]).Err
	}
	return callKGlobalAccel(ctx, "setShortcutKeys", own[:], []sequence{}, setPresent).Err
}

// ListenToKDE calls pressed once for each press of the key of one of our actions, until ctx ends.
func ListenToKDE(ctx context.Context, pressed func(hotkey.Action)) {
	const component = "org.kde.kglobalaccel.Component"
	var held hotkey.HeldKeyFilter
	rule := "type='signal',sender='" + accelService + "',interface='" + component + "',arg0='" + appID + "'"
	followSignals(ctx, []string{rule}, func() {}, func(conn *dbus.Conn, signal *dbus.Signal) {
		var app, action string
		var stamp int64
		if dbus.Store(signal.Body, &app, &action, &stamp) != nil || app != appID || !isFromKDE(ctx, conn, signal) {
			return
		}
		switch signal.Name {
		case component + ".globalShortcutPressed":
			if held.Press(hotkey.Action(action), time.Now()) {
				pressed(hotkey.Action(action))
			}
		case component + ".globalShortcutReleased":
			held.Release(time.Now())
		}
	})
}

// isFromKDE checks the sender: any program can send us a signal, and must not be able to take a screenshot that way.
func isFromKDE(ctx context.Context, conn *dbus.Conn, signal *dbus.Signal) bool {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	owner, err := bus.Owner(ctx, conn, accelService)
	return err == nil && signal.Sender == owner
}
