//go:build !linux

package autostart

import "context"

// LacksFlag is always false: only Linux checks the entry for its flag.
func (Entry) LacksFlag() bool { return false }

// AddFlag has nothing to do, since LacksFlag finds nothing.
func (Entry) AddFlag(context.Context) error { return nil }
