package launch

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/sys/windows"
)

// detach keeps a console program from opening a window, and any program from holding our working folder open.
func (l Launcher) detach(cmd *exec.Cmd) *exec.Cmd {
	cmd.Env = l.env
	cmd.Dir = os.TempDir()
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW | windows.CREATE_NEW_PROCESS_GROUP}
	return cmd
}

// runAsGroup runs a detached command so that cancelling it kills its children too.
func runAsGroup(cmd *exec.Cmd) error {
	if err := checkBatchArguments(cmd); err != nil {
		return err
	}
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return err
	}
	defer func() { _ = windows.CloseHandle(job) }()
	cmd.Cancel = func() error { return errors.Join(cmd.Process.Kill(), windows.TerminateJobObject(job, 1)) }
	if err := cmd.Start(); err != nil {
		return err
	}
	// If this fails, cancelling still kills the process itself.
	_ = cmd.Process.WithHandle(func(process uintptr) {
		_ = windows.AssignProcessToJobObject(job, windows.Handle(process))
	})
	return cmd.Wait()
}

// checkBatchArguments refuses arguments that cmd.exe would interpret. Windows hands those of a batch file
// to cmd.exe, and a window's title may be in the picture's name.
func checkBatchArguments(cmd *exec.Cmd) error {
	if !slices.Contains([]string{".bat", ".cmd"}, strings.ToLower(filepath.Ext(cmd.Path))) {
		return nil
	}
	for _, arg := range cmd.Args {
		if strings.ContainsAny(arg, "&|<>^%!\"\r\n") {
			const advice = "use a program or a PowerShell script"
			return fmt.Errorf("a batch file would take part of %q for a command; %s", arg, advice)
		}
	}
	return nil
}

// createSelfDeleting relies on Windows deleting the file when its last handle is closed, a child's included.
func createSelfDeleting(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
}
