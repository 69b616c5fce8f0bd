//go:build unix

package service

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// tryLock takes a lock that the kernel gives back when its holder dies, however it dies.
func tryLock(path string, mode lockMode) (unlock func(), err error) {
	how := unix.LOCK_SH
	if mode == exclusive {
		how = unix.LOCK_EX
	}
	file, err := os.OpenFile(path, os.O_RDONLY|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	if err := unix.Flock(int(file.Fd()), how|unix.LOCK_NB); err != nil {
		_ = file.Close()
		if errors.Is(err, unix.EWOULDBLOCK) {
			return nil, errLocked
		}
		return nil, err
	}
	return func() {
		// Closing alone would leave it locked while a child that is just starting has a copy.
		_ = unix.Flock(int(file.Fd()), unix.LOCK_UN)
		_ = file.Close()
	}, nil
}
