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
		sessionErr := windows.ProcessIdToSessionId(windows.GetCurrentProcessId(), &session)
		err = errors.Join(sessionErr, os.MkdirAll(dir, 0o700))
	}
	if err != nil {
		const advice = "check that your local application data can be written"
		return "", fmt.Errorf("cannot make a folder for the locks: %w; %s", err, advice)
	}
	return Address(filepath.Join(dir, fmt.Sprint("session", session))), nil
}
