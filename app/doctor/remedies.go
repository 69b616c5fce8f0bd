package doctor

import (
	"context"
	"errors"
	"slices"

	"snapfall/internal/desktop/hotkey"
	"snapfall/internal/desktop/shortcuts"
)

// Handover is what has come of taking or restoring Print.
type Handover struct {
	// Shortcuts names those of the desktop that were changed.
	Shortcuts []string `json:"shortcuts"`
	// Removed is set if shortcuts that SetUpKeys had added are gone.
	Removed bool `json:"removed,omitempty"`
	// Hotkeys is the resident process's, if there is one.
	Hotkeys []hotkey.Binding `json:"hotkeys,omitempty"`
}

// TakePrint takes Print from the desktop's own tool.
func (d Doctor) TakePrint(ctx context.Context) (Handover, error) {
	if _, err := d.Desktop.Holders(ctx); err != nil {
		return Handover{}, err
	}
	var taken []string
	bindings, err := d.paused(ctx, func() (err error) {
		taken, err = d.Book.Take(ctx, d.Desktop)
		return err
	})
	// A busy desktop lets go late.
	for tries := 3; tries > 0 && err == nil && len(taken) > 0 && slices.ContainsFunc(bindings, missesPrint); tries-- {
		bindings, err = d.paused(ctx, ctx.Err)
	}
	return Handover{Shortcuts: append([]string{}, taken...), Hotkeys: bindings}, err
}

func missesPrint(b hotkey.Binding) bool {
	return b.Wanted.Key == hotkey.Print && b.Key != b.Wanted && !hotkey.KeptByDesktop()
}

// RestorePrint undoes TakePrint and SetUpKeys.
func (d Doctor) RestorePrint(ctx context.Context) (Handover, error) {
	var undone shortcuts.Changes
	bindings, err := d.paused(ctx, func() (err error) {
		undone, err = d.Book.Restore(ctx)
		return err
	})
	return Handover{Shortcuts: append([]string{}, undone.Taken...), Removed: len(undone.Keys) > 0, Hotkeys: bindings}, err
}

// Result is how far SetUpKeys has got.
type Result string

// The results.
const (
	// Working means that the portal had given us the keys already.
	Working Result = "working"
	Added   Result = "added"
	// Manual leaves it to the user to add the lines.
	Manual Result = "manual"
)

// SetUp is what has come of SetUpKeys.
type SetUp struct {
	Result  Result           `json:"result"`
	Hotkeys []hotkey.Binding `json:"hotkeys,omitempty"`
	// File is where Lines belong, if the desktop has such a file.
	File  string `json:"file,omitempty"`
	Lines string `json:"lines,omitempty"`
}

// SetUpKeys has the desktop's own shortcuts run Snapfall, where the portal gives it no keys.
func (d Doctor) SetUpKeys(ctx context.Context) (SetUp, error) {
	if !hotkey.KeptByDesktop() {
		return SetUp{}, errors.New(`only Wayland needs keys set up; here Snapfall takes them by itself, and "snapfall doctor" tells if one is taken`)
	}
	wishes := d.wishes()
	list, err := shortcutsFor(wishes)
	if err != nil {
		return SetUp{}, err
	}
	bindings, _ := d.bindings(ctx)
	if len(bindings) > 0 && !slices.ContainsFunc(bindings, func(b hotkey.Binding) bool { return b.Trigger == "" && !b.Wanted.Off() }) {
		return SetUp{Result: Working, Hotkeys: bindings}, nil
	}
	file, lines, err := d.Desktop.Lines(list)
	if err != nil {
		return SetUp{}, err
	}
	if d.Desktop != shortcuts.GNOME {
		// This has the resident process ask the portal again, and look at the file.
		_, err = d.paused(ctx, ctx.Err)
		return SetUp{Result: Manual, File: file, Lines: lines}, err
	}
	_, err = d.paused(ctx, func() error {
		// The shell's own shortcuts would win over ours.
		if slices.ContainsFunc(list, func(s shortcuts.Shortcut) bool { return s.Key.Key == hotkey.Print }) {
			if _, err := d.Book.Take(ctx, d.Desktop); err != nil {
				return err
			}
		}
		return d.Book.AddToGNOME(ctx, list)
	})
	return SetUp{Result: Added, Hotkeys: d.OwnShortcuts(wishes)}, err
}
