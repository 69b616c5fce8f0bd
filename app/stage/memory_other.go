//go:build !linux

package stage

// trimDriver has nothing to do: these systems' allocators give large blocks back by themselves.
func trimDriver() {}
