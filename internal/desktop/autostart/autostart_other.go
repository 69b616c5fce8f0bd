//go:build !linux

package autostart

import "context"

// LacksFlag is not looked into on this system.
func (Entry) LacksFlag() bool { return false }

// AddFlag has nothing to do, since LacksFlag finds nothing.
func (Entry) AddFlag(context.Context) error { return nil }
