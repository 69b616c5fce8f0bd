//go:build !linux

package dnd

// AcceptOwnDrags has nothing to do: only on X11 does Drag pass over windows of ours.
func AcceptOwnDrags(uintptr) error { return nil }
