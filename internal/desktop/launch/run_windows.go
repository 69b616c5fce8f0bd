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

// detach also keeps a console program from opening a window, and any from holding our folder open.
func (l Launcher) detach(cmd *exec.Cmd) *exec.Cmd {
	cmd.Env = l.env
	cmd.Dir = os.TempDir()
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW | windows.CREATE_NEW_PROCESS_GROUP}
	return cmd
}

// runAsGroup runs a detached command so that cancelling it kills its children too.
func runAsGroup(cmd *exec.Cmd) error {
	// Windows hands a batch file's arguments to cmd.exe, and a window's title may be in the picture's name.
	batch := slices.Contains([]string{".bat", ".cmd"}, strings.ToLower(filepath.Ext(cmd.Path)))
	if i := slices.IndexFunc(cmd.Args, func(arg string) bool { return strings.ContainsAny(arg, "&|<>^%!\"\r\n") }); batch && i >= 0 {
		return fmt.Errorf("a batch file would take part of %q for a command; use a program or a PowerShell script", cmd.Args[i])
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
	// Outside the job, it is still killed itself.
	_ = cmd.Process.WithHandle(func(process uintptr) { _ = windows.AssignProcessToJobObject(job, windows.Handle(process)) })
	return cmd.Wait()
}

// createVanishing relies on Windows deleting the file when its last handle is closed, a child's included.
func createVanishing(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL|windows.O_FILE_FLAG_DELETE_ON_CLOSE, 0o600)
}
