//go:build unix

package launch

import (
	"os/exec"
	"time"
)

// probation is how long a program has to fail. Many run for as long as their window is open.
const probation = 2 * time.Second

// handOver starts a program, and returns when it ends or its probation does.
func handOver(cmd *exec.Cmd) error {
	stderr, err := newOutput()
	if err == nil {
		defer stderr.Close()
	}
	ended, err := start(cmd, stderr)
	if err != nil {
		return failure(cmd, err, "")
	}
	select {
	case err := <-ended:
		return failure(cmd, err, endOf(stderr, maxComplaint))
	case <-time.After(probation):
		return nil
	}
}
