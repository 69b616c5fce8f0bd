package subprocess

import "golang.org/x/sys/unix"

// lowerOwnPriority enters the background state, which throttles the processor and the disk, and is inherited.
func lowerOwnPriority() {
	// These are PRIO_DARWIN_PROCESS and PRIO_DARWIN_BG.
	const (
		darwinProcess    = 4
		darwinBackground = 0x1000
	)
	_ = unix.Setpriority(unix.PRIO_PROCESS, 0, lowestNice)
	_ = unix.Setpriority(darwinProcess, 0, darwinBackground)
}
