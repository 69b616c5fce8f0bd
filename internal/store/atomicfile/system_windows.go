package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

// retryWhileInUse tries again while a file is in use. Virus scanners and indexers briefly open each new file.
func retryWhileInUse(try func() error) error {
	limit := time.Now().Add(2 * time.Second)
	for pause := time.Millisecond; ; pause = min(2*pause, 50*time.Millisecond) {
		err := try()
		inUse := errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
		if !inUse || time.Now().After(limit) {
			return err
		}
		time.Sleep(pause)
	}
}

func renameOver(from, to string) error {
	return retryWhileInUse(func() error { return os.Rename(from, to) })
}

// MoveNew renames a file unless the new name is taken.
func MoveNew(from, to string) error {
	return retryWhileInUse(func() error {
		return windows.MoveFileEx(longPath(from), longPath(to), windows.MOVEFILE_WRITE_THROUGH)
	})
}

// longPath lifts the limit of 260 characters, as package os does for its own calls.
func longPath(path string) *uint16 {
	full, err := filepath.Abs(path)
	if err == nil && len(full) >= windows.MAX_PATH && !strings.HasPrefix(full, `\\?\`) {
		if share, remote := strings.CutPrefix(full, `\\`); remote {
			full = `UNC\` + share
		}
		path = `\\?\` + full
	}
	return win32.Text(path)
}

// LockFolder locks dir against other Snapfall processes, for a change that takes several steps. If the lock cannot be
// taken, it returns without it.
func LockFolder(dir string) (unlock func()) {
	const flags = windows.FILE_ATTRIBUTE_HIDDEN | windows.FILE_FLAG_DELETE_ON_CLOSE
	var lock windows.Handle
	path := longPath(filepath.Join(dir, ".snapfall.lock"))
	err := retryWhileInUse(func() (err error) {
		lock, err = windows.CreateFile(path, windows.GENERIC_WRITE, 0, nil, windows.OPEN_ALWAYS, flags, 0)
		return err
	})
	if err != nil {
		return func() {}
	}
	return func() { _ = windows.CloseHandle(lock) }
}

func isRunning(pid int) bool {
	process, err := windows.OpenProcess(windows.SYNCHRONIZE, false, uint32(pid))
	if err != nil {
		return !errors.Is(err, windows.ERROR_INVALID_PARAMETER)
	}
	defer func() { _ = windows.CloseHandle(process) }()
	state, _ := windows.WaitForSingleObject(process, 0)
	return state != windows.WAIT_OBJECT_0
}
