package doctor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"snapfall/app/feature"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// Wishes returns the hotkeys of the settings, but for a shot that the platform cannot take.
func Wishes(s settings.Settings, lacks feature.Lacks) []hotkey.Wish {
	return slices.DeleteFunc(s.Hotkeys(), func(w hotkey.Wish) bool { return w.Action == hotkey.Window && !lacks.Has(feature.Windows) })
}

func (d Doctor) wishes() []hotkey.Wish { return Wishes(d.Settings.Load().Settings, d.Lacks) }

// ListKeys names each action's key, on one line.
func ListKeys(bindings []hotkey.Binding) string {
	var parts []string
	for _, b := range bindings {
		parts = append(parts, fmt.Sprintf("%s: %s", b.Action, b.Label()))
	}
	return strings.Join(parts, ", ")
}

// shortcutsFor leaves out chords, which no desktop's shortcuts can be.
func shortcutsFor(wishes []hotkey.Wish) (list []shortcuts.Shortcut, err error) {
	// The desktop's PATH may not be the user's.
	program, err := os.Executable()
	if err != nil {
		return nil, fmt.Errorf("cannot tell where Snapfall is installed: %w", err)
	}
	for _, w := range wishes {
		if !w.Combo.Off() && !w.Combo.IsChord() {
			list = append(list, shortcuts.Shortcut{Key: w.Combo, Action: w.Action, Program: program, Label: "Snapfall: " + string(w.Action)})
		}
	}
	if list == nil {
		return nil, errors.New(`the settings have no single key to set up; choose one with "snapfall config set hotkeys.screen Print"`)
	}
	return list, nil
}

// OwnShortcuts returns what the desktop's own shortcuts make of the wishes, or nil if SetUpKeys has led to none.
func (d Doctor) OwnShortcuts(wishes []hotkey.Wish) (bindings []hotkey.Binding) {
	list, _ := shortcutsFor(wishes) // then none is found
	keys := d.Desktop.Configured(list)
	if d.Desktop == shortcuts.GNOME {
		changes, _ := d.Book.Changes() // the check of Print reports that
		keys = changes.Keys
	}
	if len(keys) == 0 {
		return nil
	}
	for _, w := range wishes {
		b := hotkey.Binding{Action: w.Action, Wanted: w.Combo, Key: keys[w.Action]}
		if b.Key != w.Combo {
			b.Cause = hotkey.ErrUnbound
			b.Problem = fmt.Sprintf(`the shortcut for %s in %s is not the one in the settings; run "snapfall doctor --set-up-keys"`, w.Action, d.Desktop)
		}
		bindings = append(bindings, b)
	}
	return bindings
}

func (d Doctor) hotkeys(ctx context.Context) []Finding {
	if hotkey.KeptByDesktop() {
		// These work without the resident process.
		if own := d.OwnShortcuts(d.wishes()); own != nil {
			return judge(own)
		}
	}
	status, err := d.Status(ctx)
	if errors.Is(err, service.ErrNotRunning) {
		remedy := `start it with "snapfall", and turn on "Start at login" in its settings`
		if hotkey.KeptByDesktop() {
			remedy = `start it with "snapfall", or have the desktop do so on a key: "snapfall doctor --set-up-keys"`
		}
		return []Finding{{State: Warning, Detail: "Snapfall is not running, so it holds no keys", Remedy: remedy}}
	} else if err != nil {
		return fault(Warning, err.Error(), "quit Snapfall and start it again")
	}
	return judge(status.Hotkeys)
}

func judge(bindings []hotkey.Binding) (found []Finding) {
	for _, b := range bindings {
		if b.Waiting {
			return []Finding{{State: Warning, Detail: "the desktop has not yet answered the request for hotkeys", Remedy: "answer its dialog"}}
		}
		if f := fault(Warning, b.Problem, "choose another key in the settings")[0]; b.Problem != "" && !slices.Contains(found, f) {
			found = append(found, f)
		}
	}
	if found == nil {
		return fine(ListKeys(bindings))
	}
	return found
}

func (d Doctor) printKey(ctx context.Context) []Finding {
	holders, err := d.Desktop.Holders(ctx)
	if errors.Is(err, shortcuts.ErrCannotTake) {
		return nil
	}
	changes, damage := d.Book.Changes()
	switch err = cmp.Or(damage, err); {
	case err != nil:
		return fault(Warning, err.Error(), "look at the shortcuts in the desktop's settings")
	case len(holders) > 0 && !slices.ContainsFunc(d.wishes(), func(w hotkey.Wish) bool { return w.Combo.Key == hotkey.Print }):
		return fine("the desktop has it, and Snapfall is set to other keys")
	case len(holders) > 0:
		return []Finding{{State: Warning, Detail: "held by " + strings.Join(holders, ", "), Remedy: `hand it over with "snapfall doctor --take-print"`}}
	case len(changes.Taken) > 0:
		return fine(`handed over to Snapfall; "snapfall doctor --restore-print" hands it back`)
	}
	return fine(fmt.Sprintf("%s leaves it free", d.Desktop))
}
