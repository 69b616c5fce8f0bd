package service

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// Locate returns the address for this user and session, in the user's own application data.
func Locate() (Address, error) {
	var session uint32
	data, err := windows.KnownFolderPath(windows.FOLDERID_LocalAppData, 0)
	dir := filepath.Join(data, "snapfall", "run")
	if err == nil {
		err = errors.Join(windows.ProcessIdToSessionId(windows.GetCurrentProcessId(), &session), os.MkdirAll(dir, 0o700))
	}
	if err != nil {
		return "", fmt.Errorf("cannot make a folder for the locks: %w; check that your local application data can be written", err)
	}
	return Address(filepath.Join(dir, fmt.Sprint("session", session))), nil
}

// tryLock takes a lock that the kernel gives back when its holder dies, however it dies.
func tryLock(path string, mode lockMode) (unlock func(), err error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	how := map[lockMode]uint32{shared: 0, exclusive: windows.LOCKFILE_EXCLUSIVE_LOCK}[mode]
	handle := windows.Handle(file.Fd())
	if err := windows.LockFileEx(handle, how|windows.LOCKFILE_FAIL_IMMEDIATELY, 0, 1, 0, &windows.Overlapped{}); err != nil {
		_ = file.Close()
		if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
			return nil, errLocked
		}
		return nil, err
	}
	return func() {
		_ = windows.UnlockFileEx(handle, 0, 1, 0, &windows.Overlapped{}) // closing does it too, but in its own time
		_ = file.Close()
	}, nil
}
