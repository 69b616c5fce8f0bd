//go:build unix

package launch

import (
	"os"
	"os/exec"
	"syscall"
)

// runAsGroup runs a detached command so that cancelling it kills its children too.
func runAsGroup(cmd *exec.Cmd) error {
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
	return cmd.Run()
}

func createSelfDeleting(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|os.O_APPEND, 0o600)
	if err == nil {
		_ = os.Remove(path) // after an error, it is cleared with the other temporary files
	}
	return file, err
}

func (l Launcher) detach(cmd *exec.Cmd) *exec.Cmd {
	cmd.Env = l.env
	cmd.Dir = "/"
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return cmd
}
