//go:build unix

package testdesk

import (
	"os"
	"syscall"
)

// resume continues a process that a test has stopped, so that it can handle other signals.
func resume(process *os.Process) {
	_ = process.Signal(syscall.SIGCONT) // it may have ended
}
