package autostart

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/sys/windows/registry"
)

// Each key has a value under the entry's name.
const (
	runKey = `Software\Microsoft\Windows\CurrentVersion\Run`
	// approvedKey is where Task Manager and Settings turn an entry off, by an odd first byte.
	approvedKey = `Software\Microsoft\Windows\CurrentVersion\Explorer\StartupApproved\Run`
)

// Enabled reports whether the program starts at login.
func (e Entry) Enabled() bool {
	var command string
	var approval []byte
	// A value that cannot be read counts as missing.
	_ = withKey(runKey, registry.QUERY_VALUE, func(key registry.Key) (err error) {
		command, _, err = key.GetStringValue(e.Name)
		return err
	})
	_ = withKey(approvedKey, registry.QUERY_VALUE, func(key registry.Key) (err error) {
		approval, _, err = key.GetBinaryValue(e.Name)
		return err
	})
	turnedOff := len(approval) > 0 && approval[0]&1 == 1
	return command != "" && !turnedOff
}

// Set makes the program start at login, or not.
func (e Entry) Set(_ context.Context, on bool) error {
	remove := func(key registry.Key) error { return key.DeleteValue(e.Name) }
	err := errors.Join(withKey(approvedKey, registry.SET_VALUE, remove), withKey(runKey, registry.SET_VALUE, remove))
	if err == nil && on {
		var key registry.Key
		key, _, err = registry.CreateKey(registry.CURRENT_USER, runKey, registry.SET_VALUE)
		if err == nil {
			err = errors.Join(key.SetStringValue(e.Name, e.withFlag(`"`+e.Program+`"`)), key.Close())
		}
	}
	if err != nil {
		return fmt.Errorf("cannot change what starts at login: %w", err)
	}
	return nil
}

// withKey opens one of the user's registry keys for use. A key or value that does not exist is no error.
func withKey(path string, access uint32, use func(registry.Key) error) error {
	key, err := registry.OpenKey(registry.CURRENT_USER, path, access)
	if err == nil {
		err = use(key)
		_ = key.Close()
	}
	if errors.Is(err, registry.ErrNotExist) {
		return nil
	}
	return err
}
