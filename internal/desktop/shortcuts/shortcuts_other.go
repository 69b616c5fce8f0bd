//go:build !linux

package shortcuts

import (
	"context"
	"errors"

	"snapfall/internal/desktop/hotkey"
)

var errLinuxOnly = errors.New("changing the desktop's own shortcuts applies only to Linux")

// Current is Other: the desktops that we know run on Linux.
func Current() Desktop { return Other }

// Survey finds nothing, since this system's shortcuts cannot be read.
func (Client) Survey(context.Context, []hotkey.Request) (Survey, error) { return Survey{}, nil }

// Conflicts fails, since this system's shortcuts cannot be read.
func (Client) Conflicts(context.Context, []hotkey.Combo) ([]string, error) { return nil, ErrCannotTake }

// Watch has nothing to watch.
func (Desktop) Watch(context.Context, func()) {}

// Regrab does not apply to this system.
func (Client) Regrab(context.Context, []hotkey.Combo) error { return errLinuxOnly }

// Snippets does not apply to this system.
func (Desktop) Snippets([]Shortcut, hotkey.Holders) ([]Snippet, error) { return nil, errLinuxOnly }

// LoginSnippets does not apply to this system.
func (Desktop) LoginSnippets(_, _ string) ([]Snippet, error) { return nil, errLinuxOnly }

// ListenToKDE does not apply to this system.
func ListenToKDE(context.Context, func(hotkey.Action)) {}

// ActivateInKDE does not apply to this system.
func ActivateInKDE(context.Context, hotkey.Action, bool) error { return errLinuxOnly }

// Changes is empty, since nothing is ever changed on this system.
func (ChangeLog) Changes() (Changes, error) { return Changes{}, nil }

// Take does not apply to this system.
func (Client) Take(context.Context, ChangeLog, []hotkey.Combo) ([]string, error) {
	return nil, errLinuxOnly
}

// Add does not apply to this system.
func (Client) Add(context.Context, ChangeLog, []Shortcut) error { return errLinuxOnly }

// Append does not apply to this system.
func (Client) Append(context.Context, ChangeLog, []Shortcut) error { return errLinuxOnly }

// Remove does not apply to this system.
func (Client) Remove(context.Context, ChangeLog, []hotkey.Action) error { return errLinuxOnly }

// Restore does not apply to this system.
func (Client) Restore(context.Context, ChangeLog) (Changes, error) { return Changes{}, errLinuxOnly }
