package service

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

var errLocked = errors.New("locked")

// tryLock takes a lock that the kernel gives back when its holder dies, however it dies.
func tryLock(path string, how int) (unlock func(), err error) {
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

func (a Address) lockInstance() (unlock func(), err error) {
	return tryLock(string(a)+".lock", unix.LOCK_EX)
}

// SelectorClaim is held while a selector is open on the display, by whichever process shows it.
type SelectorClaim string

// SelectorClaim returns the claim of this address's display.
func (a Address) SelectorClaim() SelectorClaim { return SelectorClaim(a + ".selector") }

// Held reports whether a selector is open.
func (c SelectorClaim) Held() bool {
	unlock, err := tryLock(string(c), unix.LOCK_SH)
	if err == nil {
		unlock()
	}
	return errors.Is(err, errLocked)
}

// Take claims the display. Where no lock can be made, the selector opens without one.
func (c SelectorClaim) Take() (release func(), ok bool) {
	// Another process's Held has the lock for an instant, so one refusal proves nothing.
	for range 5 {
		unlock, err := tryLock(string(c), unix.LOCK_EX)
		if err == nil {
			return unlock, true
		} else if !errors.Is(err, errLocked) {
			return func() {}, true
		}
		time.Sleep(2 * time.Millisecond)
	}
	return nil, false
}
