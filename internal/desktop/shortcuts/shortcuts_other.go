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

// Holders names none, since this system's shortcuts cannot be read.
func (Desktop) Holders(context.Context) ([]string, error) { return nil, ErrCannotTake }

// Lines does not apply to this system.
func (Desktop) Lines([]Shortcut) (file, lines string, err error) { return "", "", errLinuxOnly }

// Configured is empty, since this system has no such file.
func (Desktop) Configured([]Shortcut) map[hotkey.Action]hotkey.Combo { return nil }

// Changes is empty, since nothing is ever changed on this system.
func (Book) Changes() (Changes, error) { return Changes{}, nil }

// Take does not apply to this system.
func (Book) Take(context.Context, Desktop) ([]string, error) { return nil, errLinuxOnly }

// AddToGNOME does not apply to this system.
func (Book) AddToGNOME(context.Context, []Shortcut) error { return errLinuxOnly }

// Restore does not apply to this system.
func (Book) Restore(context.Context) (Changes, error) { return Changes{}, errLinuxOnly }
