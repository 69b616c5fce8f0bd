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
	"snapfall/app/internal/kinds"
	"snapfall/app/service"
	"snapfall/app/settings"
	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// HotkeyRequests returns the hotkeys in the settings, without those of kinds that the platform cannot capture.
// The keys that run commands come last.
func HotkeyRequests(s settings.Settings, lacks feature.Lacks) []hotkey.Request {
	builtIn := slices.DeleteFunc(s.Hotkeys(), func(request hotkey.Request) bool {
		spec, _ := kinds.ForAction(request.Action) // every request comes from the table
		return !lacks.Supports(spec.Needs)
	})
	return append(builtIn, s.CommandHotkeys()...)
}

// Wishes returns the hotkeys in the settings that the platform can serve.
//
// Deprecated: Use HotkeyRequests.
func Wishes(s settings.Settings, lacks feature.Lacks) []hotkey.Request {
	return HotkeyRequests(s, lacks)
}

func (d Doctor) requests() []hotkey.Request {
	return HotkeyRequests(d.Settings.Load().Settings, d.Lacks)
}

func (d Doctor) shortcutClient() shortcuts.Client {
	return shortcuts.Client{Desktop: d.Desktop, Actions: kinds.Actions()}
}

// ListKeys names each action's key, on one line.
func ListKeys(bindings []hotkey.Binding) string {
	var parts []string
	for _, b := range bindings {
		part := fmt.Sprintf("%s: %s", b.Action, b.Label())
		if b.Action.IsCommand() && !b.Works() && b.Problem != "" {
			part += " (" + b.Problem + ")"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

// shortcutsFor returns a desktop shortcut for each request. It leaves out chords, which no desktop supports.
func shortcutsFor(requests []hotkey.Request) (list []shortcuts.Shortcut, err error) {
	// The desktop's PATH may not be the user's.
	program, err := os.Executable()
	if err != nil {
		return nil, fmt.Errorf("cannot tell where Snapfall is installed: %w", err)
	}
	for _, r := range requests {
		if !r.Combo.Off() && !r.Combo.IsChord() {
			list = append(list, shortcuts.Shortcut{
				Key:     r.Combo,
				Action:  r.Action,
				Program: program,
				Label:   "Snapfall: " + string(r.Action),
			})
		}
	}
	if list == nil {
		return nil, errors.New("the settings have no shortcut to set up; " +
			`choose one with "snapfall config set hotkeys.screen Print"`)
	}
	return list, nil
}

// OwnShortcuts returns the bindings that the desktop's own shortcuts give, or nil if none of them runs Snapfall.
func (d Doctor) OwnShortcuts(requests []hotkey.Request) []hotkey.Binding {
	ctx, cancel := context.WithTimeout(context.Background(), checkTimeout)
	defer cancel()
	survey, _ := d.shortcutClient().Survey(ctx, requests) // checkPrintKey reports the error
	if !survey.Holders.HasOwn() {
		return nil
	}
	return survey.Holders.Bindings(requests)
}

func (d Doctor) needsResident() bool { return d.Desktop.NeedsResident(hotkey.KeptByDesktop()) }

// needsLogin reports whether the keys would do nothing after the next login.
func (d Doctor) needsLogin() bool {
	return d.needsResident() && d.StartsAtLogin != nil && !d.StartsAtLogin()
}

func (d Doctor) checkHotkeys(ctx context.Context) []Finding {
	if !d.needsResident() {
		requests := d.requests()
		survey, err := d.shortcutClient().Survey(ctx, requests)
		if err == nil && !survey.UsesPortal() {
			return bindingFindings(survey.Holders.Bindings(requests))
		}
	}
	status, err := d.Status(ctx)
	if errors.Is(err, service.ErrNotRunning) {
		remedy := `start it with "snapfall", and turn on "Start at login" in its settings`
		if !d.needsResident() {
			remedy = "to have the desktop start it on a key, " + hotkey.SetupRemedy
		} else if d.StartsAtLogin != nil && d.StartsAtLogin() {
			remedy = `start it with "snapfall"`
		}
		return warning("Snapfall is not running, so its shortcuts do not work", remedy)
	}
	if err != nil {
		return findingFromError(Warning, err.Error(), "quit Snapfall and start it again")
	}
	return bindingFindings(status.Hotkeys)
}

func bindingFindings(bindings []hotkey.Binding) (found []Finding) {
	for _, b := range bindings {
		if b.Waiting {
			return warning("the desktop has not yet answered the request for shortcuts", "answer its dialog")
		}
		if b.Problem == "" {
			continue
		}
		f := findingFromError(Warning, b.Problem, "choose another key in the settings")[0]
		if !slices.Contains(found, f) {
			found = append(found, f)
		}
	}
	if found == nil {
		return okFinding(ListKeys(bindings))
	}
	return found
}

// printKeys returns the requested keys that include Print. Snapfall takes no others from a desktop.
func printKeys(requests []hotkey.Request) []hotkey.Combo {
	var keys []hotkey.Combo
	for _, request := range requests {
		if request.Combo.Key == hotkey.Print && !request.Combo.IsChord() {
			keys = append(keys, request.Combo)
		}
	}
	return keys
}

func (d Doctor) checkPrintKey(ctx context.Context) []Finding {
	if !d.Desktop.CanHandOver() {
		return nil
	}
	keys := printKeys(d.requests())
	holders, err := d.shortcutClient().Conflicts(ctx, keys)
	changes, logErr := d.Book.Changes()
	err = cmp.Or(logErr, err)
	switch {
	case err != nil:
		return findingFromError(Warning, err.Error(), "look at the shortcuts in the desktop's settings")
	case len(holders) > 0:
		remedy := `hand it over with "snapfall setup" or "snapfall doctor --take-print"`
		return warning("held by "+strings.Join(holders, ", "), remedy)
	case len(changes.Taken) > 0 && !slices.Contains(keys, hotkey.Combo{Key: hotkey.Print}):
		const detail = "taken from the desktop, but Snapfall is set to another key"
		return warning(detail, `hand it back with "snapfall doctor --restore-print"`)
	case len(changes.Taken) > 0 && d.needsLogin():
		const detail = "handed over to Snapfall, which does not start at login"
		return warning(detail, `turn on "Start at login" in "snapfall settings"`)
	case len(changes.Taken) > 0:
		return okFinding(`handed over to Snapfall; "snapfall doctor --restore-print" hands it back`)
	case len(keys) == 0:
		return okFinding("Snapfall is set to other keys")
	}
	return okFinding(fmt.Sprintf("%s leaves it free", d.Desktop))
}
