// Package filelock locks a file against other processes.
package filelock

import "errors"

// ErrLocked says that someone else holds the lock.
var ErrLocked = errors.New("locked")

// Mode says whether others may hold a lock at the same time.
type Mode int

// The values of Mode.
const (
	Shared Mode = iota
	Exclusive
)
