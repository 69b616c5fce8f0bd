package service

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"time"

	"snapfall/internal/store/filelock"
)

// Address is where the background process of one user and display listens: a
// path, to which the socket and the locks add their extensions.
type Address string

func (a Address) lockInstance() (unlock func(), err error) {
	return filelock.Try(string(a)+".lock", filelock.Exclusive)
}

// SelectorClaim is held while a selector is open on the display, by whichever process shows it.
type SelectorClaim string

// SelectorClaim returns the claim of this address's display.
func (a Address) SelectorClaim() SelectorClaim { return SelectorClaim(a + ".selector") }

// Held reports whether a selector is open.
func (c SelectorClaim) Held() bool {
	unlock, err := filelock.Try(string(c), filelock.Shared)
	if err == nil {
		unlock()
	}
	return errors.Is(err, filelock.ErrLocked)
}

// Take claims the display. If the lock file cannot be made, the selector opens without one.
func (c SelectorClaim) Take() (release func(), ok bool) {
	// Another process's Held has the lock for an instant, so one refusal proves nothing.
	for range 5 {
		unlock, err := filelock.Try(string(c), filelock.Exclusive)
		if err == nil {
			return unlock, true
		}
		if !errors.Is(err, filelock.ErrLocked) {
			return func() {}, true
		}
		time.Sleep(2 * time.Millisecond)
	}
	return nil, false
}

func shortHash(text string) string { return fmt.Sprintf("%.6x", sha256.Sum256([]byte(text))) }
