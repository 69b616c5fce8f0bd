package doctor

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// Handover is what has come of taking or restoring Print.
type Handover struct {
	// Shortcuts names those of the desktop that were changed.
	Shortcuts []string `json:"shortcuts"`
	// Labels has the words by which the user knows them.
	Labels []string `json:"-"`
	// Removed is set if shortcuts that SetUpKeys had added are gone.
	Removed bool `json:"removed,omitempty"`
	// Hotkeys is the resident process's, if there is one.
	Hotkeys []hotkey.Binding `json:"hotkeys,omitempty"`
	// NeedsLogin is set if the keys work only while Snapfall runs, and it does not start at login.
	NeedsLogin bool `json:"needs_login,omitempty"`
}

// TakePrint takes Print from the desktop's own tool. Where the desktop keeps the keys, it also gives them to Snapfall.
func (d Doctor) TakePrint(ctx context.Context) (Handover, error) {
	requests := d.requests()
	if _, err := d.Desktop.Rivals(ctx, printKeys(requests)); err != nil {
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
		taken, err = d.Book.Take(ctx, d.Desktop, printKeys(requests))
		if err != nil || !hotkey.KeptByDesktop() {
			return err
		}
		return d.addShortcuts(ctx, requests)
	})
	// A busy desktop lets go late.
	for tries := 6; tries > 0 && err == nil && len(taken) > 0 && slices.ContainsFunc(bindings, missesPrint); tries-- {
		bindings, err = d.whilePaused(ctx, ctx.Err)
	}
	changes, _ := d.Book.Changes() // Take has reported a book that cannot be read
	return Handover{
		Shortcuts:  append([]string{}, taken...),
		Labels:     changes.Describe(taken),
		Hotkeys:    bindings,
		NeedsLogin: d.needsLogin(),
	}, err
}

func missesPrint(b hotkey.Binding) bool {
	return b.Wanted.Key == hotkey.Print && b.Key != b.Wanted && !hotkey.KeptByDesktop()
}

// checkShortcuts returns why no shortcuts could be added, before anything is changed.
func (d Doctor) checkShortcuts(requests []hotkey.Wish) error {
	list, err := shortcutsFor(requests)
	if err == nil {
		_, err = d.Desktop.Snippets(list, nil)
	}
	return err
}

// addShortcuts has GNOME or KDE run Snapfall on the wanted keys, or on others where those are taken.
func (d Doctor) addShortcuts(ctx context.Context, requests []hotkey.Wish) error {
	survey, err := d.Desktop.Survey(ctx, requests)
	if err != nil {
		return err
	}
	var chosen []hotkey.Wish
	var problem string
	for _, b := range survey.Holders.Choose(requests) {
		chosen = append(chosen, hotkey.Wish{Action: b.Action, Combo: b.Key})
		if b.Key.Off() && problem == "" {
			problem = b.Problem
		}
	}
	list, err := shortcutsFor(chosen)
	if err == nil {
		err = d.Book.Add(ctx, d.Desktop, list)
	}
	if err != nil {
		// A key that has been freed would do nothing. What cannot be given back stays in the book.
		_, _ = d.Book.Restore(context.WithoutCancel(ctx), d.Desktop)
	}
	if problem != "" {
		return errors.New(problem)
	}
	return err
}

// UseOtherKeys leaves Print with the desktop. Where the desktop keeps the keys, it gives Snapfall others.
func (d Doctor) UseOtherKeys(ctx context.Context) error {
	if !hotkey.KeptByDesktop() || !d.Desktop.CanAdd() {
		return nil
	}
	_, err := d.whilePaused(ctx, func() error { return d.addShortcuts(ctx, d.requests()) })
	return err
}

// RetryKeys has the resident process ask for its keys again.
func (d Doctor) RetryKeys(ctx context.Context) error {
	_, err := d.whilePaused(ctx, ctx.Err)
	return err
}

// RestorePrint undoes TakePrint and SetUpKeys.
func (d Doctor) RestorePrint(ctx context.Context) (Handover, error) {
	var undone shortcuts.Changes
	bindings, err := d.whilePaused(ctx, func() (err error) {
		undone, err = d.Book.Restore(ctx, d.Desktop)
		return err
	})
	return Handover{
		Shortcuts: append([]string{}, undone.Taken...),
		Labels:    undone.Describe(undone.Taken),
		Removed:   len(undone.Keys) > 0,
		Hotkeys:   bindings,
	}, err
}
