//go:build unix

package launch

import (
	"os"
	"os/exec"
	"time"
)

// probation is how long a program has to fail. Many run for as long as their window is open.
const probation = 2 * time.Second

// handOver starts a program, and returns when it ends or its probation does.
func handOver(cmd *exec.Cmd) error {
	// With a pipe, the program would die of its first complaint after we have quit.
	stderr, err := os.CreateTemp("", "snapfall-stderr-")
	if err == nil {
		_ = os.Remove(stderr.Name())
		defer stderr.Close()
	}
	ended, err := start(cmd, stderr)
	if err != nil {
		return failure(cmd, err, "")
	}
	select {
	case err := <-ended:
		return failure(cmd, err, endOf(stderr))
	case <-time.After(probation):
		return nil
	}
}

func endOf(file *os.File) string {
	info, err := file.Stat()
	if err != nil {
		return ""
	}
	end := make([]byte, maxComplaint)
	n, _ := file.ReadAt(end, max(0, info.Size()-maxComplaint))
	return string(end[:n])
}
