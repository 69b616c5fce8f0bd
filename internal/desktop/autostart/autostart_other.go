//go:build !linux

package autostart

// LacksFlag is not looked into on this system.
func (Entry) LacksFlag() bool { return false }
