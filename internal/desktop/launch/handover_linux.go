package launch

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"time"
)

// probation is how long a program has to fail. Many run for as long as their window is open.
const probation = 2 * time.Second

// Show is Open for a caller that only needs to know whether the program came up.
func (l Launcher) Show(path string) error {
	path, err := existing(path)
	if err != nil {
		return err
	}
	return l.xdgUtil("check that a default program is set for this kind of file", "xdg-open", path)
}

func (l Launcher) browse(address string) error {
	return l.xdgUtil("check that a default browser is set", "xdg-open", address)
}

func (l Launcher) xdgUtil(advice, program string, args ...string) error {
	err := handOver(l.detach(exec.Command(program, args...)))
	if errors.Is(err, exec.ErrNotFound) {
		advice = "install xdg-utils"
	}
	if err != nil {
		return fmt.Errorf("%w; %s", err, advice)
	}
	return nil
}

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

func fileURI(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }
