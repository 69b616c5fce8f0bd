// Package launch owns starting other programs, which outlive this one.
package launch

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
)

// Launcher starts programs in the environment that the user gave us, without
// the variables that we set later for our own libraries.
type Launcher struct{ env []string }

// New remembers the environment as it is now.
func New() Launcher { return Launcher{env: os.Environ()} }

func (l Launcher) getenv(name string) string {
	for _, variable := range l.env {
		if value, ok := strings.CutPrefix(variable, name+"="); ok {
			return value
		}
	}
	return ""
}

// Start runs a program in a session of its own, with its errors going to
// stderr, which may be nil. The channel gets the way it ended.
func (l Launcher) Start(stderr *os.File, program string, args ...string) (<-chan error, error) {
	return start(l.detach(exec.Command(program, args...)), stderr)
}

func (l Launcher) detach(cmd *exec.Cmd) *exec.Cmd {
	cmd.Env, cmd.Dir, cmd.SysProcAttr = l.env, "/", &syscall.SysProcAttr{Setsid: true}
	return cmd
}

func start(cmd *exec.Cmd, stderr *os.File) (<-chan error, error) {
	if stderr != nil {
		cmd.Stderr = stderr
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	return ended, nil
}

// Open shows a file or folder, given by its absolute path, in the user's program for it.
func (l Launcher) Open(path string) (<-chan error, error) {
	ended, err := l.Start(nil, "xdg-open", path)
	if err != nil {
		return nil, fmt.Errorf("%w; install xdg-utils", err)
	}
	return ended, nil
}
