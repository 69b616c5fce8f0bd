//go:build !linux

package overlay

// EndMapWait does nothing: here, showing a window waits for no other program.
func (*Desktop) EndMapWait(uintptr) {}
