package launch

import (
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"

	"snapfall/internal/win32"
)

// detach also keeps a console program from opening a window, and any from holding our folder open.
func (l Launcher) detach(cmd *exec.Cmd) *exec.Cmd {
	cmd.Env, cmd.Dir = l.env, os.TempDir()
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

// newPipe returns a pipe whose reading end takes deadlines, which only a named one does.
func newPipe() (out, in *os.File, err error) {
	name := `\\.\pipe\snapfall-output-` + rand.Text()
	handle, err := win32.NewPipe(name, true)
	if err != nil {
		return nil, nil, err
	}
	if in, err = os.OpenFile(name, os.O_WRONLY, 0); err != nil {
		return nil, nil, errors.Join(err, windows.CloseHandle(handle))
	}
	return os.NewFile(uintptr(handle), name), in, nil
}

// unread returns how many bytes wait in a pipe.
func unread(pipe *os.File) int64 {
	var count uint32
	if raw, err := pipe.SyscallConn(); err == nil {
		_ = raw.Control(func(handle uintptr) {
			win32.Call(win32.PeekNamedPipe, handle, 0, 0, 0, uintptr(unsafe.Pointer(&count)), 0)
		})
	}
	return int64(count)
}
