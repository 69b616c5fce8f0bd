package doctor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// Handover is the result of taking or restoring Print.
type Handover struct {
	// Shortcuts names the desktop's shortcuts that were changed.
	Shortcuts []string `json:"shortcuts"`
	// Labels describes them to the user.
	Labels []string `json:"-"`
	// Removed is set if shortcuts that SetUpKeys had added are gone.
	Removed bool `json:"removed,omitempty"`
	// Hotkeys holds the bindings of the background process, if one is running.
	Hotkeys []hotkey.Binding `json:"hotkeys,omitempty"`
	// NeedsLogin is set if the keys work only while Snapfall runs, and it does not start at login.
	NeedsLogin bool `json:"needs_login,omitempty"`
}

// TakePrint takes Print from the desktop's own screenshot tool.
// Where the desktop manages the hotkeys, it also adds shortcuts for Snapfall.
func (d Doctor) TakePrint(ctx context.Context) (Handover, error) {
	requests := d.requests()
	if _, err := d.shortcutClient().Conflicts(ctx, printKeys(requests)); err != nil {
		return Handover{}, err
	}
	if hotkey.KeptByDesktop() {
		// Without shortcuts of ours, a key that is freed would do nothing.
		if !d.Desktop.CanAdd() {
			return Handover{}, fmt.Errorf("on Wayland, %s cannot hand Print over; %s", d.Desktop, hotkey.SetupRemedy)
		}
		if err := d.checkShortcuts(requests); err != nil {
			return Handover{}, err
		}
	}
	var taken []string
	bindings, err := d.whilePaused(ctx, func() (err error) {
		taken, err = d.shortcutClient().Take(ctx, d.Book, printKeys(requests))
		if err != nil || !hotkey.KeptByDesktop() {
			return err
		}
		return d.addShortcuts(ctx, requests)
	})
	// A busy desktop releases its keys late, so the background process tries again a few times.
	const maxRetries = 6
	for range maxRetries {
		if err != nil || len(taken) == 0 || !slices.ContainsFunc(bindings, lacksPrintKey) {
			break
		}
		bindings, err = d.whilePaused(ctx, ctx.Err)
	}
	changes, _ := d.Book.Changes() // Take has reported a change log that cannot be read
	return Handover{
		Shortcuts:  append([]string{}, taken...),
		Labels:     changes.Describe(taken),
		Hotkeys:    bindings,
		NeedsLogin: d.needsLogin(),
	}, err
}

func lacksPrintKey(b hotkey.Binding) bool {
	return b.Wanted.Key == hotkey.Print && b.Key != b.Wanted && !hotkey.KeptByDesktop()
}

// checkShortcuts returns why no shortcuts could be added, before anything is changed.
func (d Doctor) checkShortcuts(requests []hotkey.Request) error {
	list, err := shortcutsFor(requests)
	if err == nil {
		_, err = d.Desktop.Snippets(list, nil)
	}
	return err
}

// addShortcuts makes GNOME or KDE run Snapfall on the requested keys, or on fallbacks where those are taken.
func (d Doctor) addShortcuts(ctx context.Context, requests []hotkey.Request) error {
	survey, err := d.shortcutClient().Survey(ctx, requests)
	if err != nil {
		return err
	}
	var chosen []hotkey.Request
	var problem string
	for _, b := range survey.Holders.Choose(requests) {
		chosen = append(chosen, hotkey.Request{Action: b.Action, Combo: b.Key})
		// A command whose key is taken must not stop the others. Its binding tells why it does not work.
		if b.Key.Off() && problem == "" && !b.Action.IsCommand() {
			problem = b.Problem
		}
	}
	list, err := shortcutsFor(chosen)
	if err == nil {
		err = d.shortcutClient().Add(ctx, d.Book, list)
	}
	if err != nil {
		// A freed key would now do nothing, so it is given back. If that fails too, it stays in the change log.
		_, _ = d.shortcutClient().Restore(context.WithoutCancel(ctx), d.Book)
	}
	if problem != "" {
		return errors.New(problem)
	}
	return err
}

// UseOtherKeys leaves Print with the desktop. Where the desktop manages the hotkeys, it adds shortcuts on other keys.
func (d Doctor) UseOtherKeys(ctx context.Context) error {
	if !hotkey.KeptByDesktop() || !d.Desktop.CanAdd() {
		return nil
	}
	_, err := d.whilePaused(ctx, func() error { return d.addShortcuts(ctx, d.requests()) })
	return err
}

// RetryKeys makes the background process request its keys again.
func (d Doctor) RetryKeys(ctx context.Context) error {
	_, err := d.whilePaused(ctx, ctx.Err)
	return err
}

// RestorePrint undoes TakePrint and SetUpKeys.
func (d Doctor) RestorePrint(ctx context.Context) (Handover, error) {
	var undone shortcuts.Changes
	bindings, err := d.whilePaused(ctx, func() (err error) {
		undone, err = d.shortcutClient().Restore(ctx, d.Book)
		return err
	})
	return Handover{
		Shortcuts: append([]string{}, undone.Taken...),
		Labels:    undone.Describe(undone.Taken),
		Removed:   len(undone.Keys) > 0,
		Hotkeys:   bindings,
	}, err
}
