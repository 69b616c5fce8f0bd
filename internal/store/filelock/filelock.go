// Package filelock locks a file against other processes.
package filelock

import (
	"errors"
	"os"
)

// ErrLocked says that someone else holds the lock.
var ErrLocked = errors.New("locked")

// Mode says whether others may hold a lock at the same time.
type Mode int

// The values of Mode.
const (
	Shared Mode = iota
	Exclusive
)

// Try locks the file at a path, which it makes if need be. The kernel gives the lock back when its holder dies, however
// it dies.
func Try(path string, mode Mode) (unlock func(), err error) {
	file, err := os.OpenFile(path, access|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := TryFile(file, mode); err != nil {
		_ = file.Close()
		return nil, err
	}
	return func() {
		Unlock(file)
		_ = file.Close()
	}, nil
}
