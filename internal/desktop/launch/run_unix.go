//go:build unix

package launch

import (
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

// runAsGroup runs a detached command so that cancelling it kills its children too.
func runAsGroup(cmd *exec.Cmd) error {
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return cmd.Run()
}

// newPipe returns a pipe whose reading end takes deadlines.
func newPipe() (out, in *os.File, err error) { return os.Pipe() }

// unread returns how many bytes wait in a pipe.
func unread(pipe *os.File) int64 {
	var count int
	if raw, err := pipe.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { count, _ = unix.IoctlGetInt(int(fd), askUnread) })
	}
	return int64(count)
}

func (l Launcher) detach(cmd *exec.Cmd) *exec.Cmd {
	cmd.Env, cmd.Dir, cmd.SysProcAttr = l.env, "/", &syscall.SysProcAttr{Setsid: true}
	return cmd
}
