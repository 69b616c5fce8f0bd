//go:build !linux

package overlay

// Float does nothing, since any window may choose its position.
func (*Desktop) Float(uintptr) {}
