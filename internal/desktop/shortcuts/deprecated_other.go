//go:build !linux

package shortcuts

import (
	"context"

	"snapfall/internal/desktop/hotkey"
)

// Holders fails, since this system's shortcuts cannot be read.
//
// Deprecated: Use Client.Conflicts.
func (Desktop) Holders(context.Context) ([]string, error) { return nil, ErrCannotTake }

// Configured is empty, since this system has no such file.
//
// Deprecated: Use Client.Survey.
func (Desktop) Configured([]Shortcut) map[hotkey.Action]hotkey.Combo { return nil }

// AddToGNOME does not apply to this system.
//
// Deprecated: Use Client.Add.
func (ChangeLog) AddToGNOME(context.Context, []Shortcut) error { return errLinuxOnly }
