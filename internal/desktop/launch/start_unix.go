//go:build unix

package launch

import (
	"os/exec"
	"time"
)

// startupWindow is how long to watch a program for a failure. Many run until their window is closed.
const startupWindow = 2 * time.Second

// startAndCheck starts a program, and returns when it ends, or after startupWindow.
func startAndCheck(cmd *exec.Cmd) error {
	stderr, err := newOutputFile()
	if err == nil {
		defer stderr.Close()
	}
	ended, err := start(cmd, stderr)
	if err != nil {
		return describeFailure(cmd, err, "")
	}
	select {
	case err := <-ended:
		return describeFailure(cmd, err, readTail(stderr, maxErrorText))
	case <-time.After(startupWindow):
		return nil
	}
}
