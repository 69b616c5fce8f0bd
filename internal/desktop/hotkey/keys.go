package hotkey

import (
	"context"
	"errors"
	"time"
)

// Keys is the hotkeys of a session, whether we grab them or the desktop hands them to us.
type Keys interface {
	// Bind replaces the hotkeys, and leaves those of the holders alone.
	Bind(requests []Wish, hold time.Duration, holders Holders) []Binding
	// Stale reports that the same wishes would now give other bindings.
	Stale() bool
	// KeptByDesktop reports that the desktop decides on the keys, so that none can be recorded.
	KeptByDesktop() bool
	Record(ctx context.Context) (Combo, error)
	// Lost is closed when the session has ended.
	Lost() <-chan struct{}
	Close()
}

// App is how a desktop that keeps the keys lists us.
type App struct {
	ID     string
	Labels map[Action]string
}

// Why a desktop that keeps the keys gives us none.
var (
	ErrNoPortal = errors.New("this desktop does not let programs ask for hotkeys")
	ErrRefused  = errors.New("the desktop did not allow the hotkeys")
	ErrNoEntry  = errors.New("the desktop gives hotkeys only to installed programs, and this copy of Snapfall is not")
	ErrUnbound  = errors.New("the desktop has given it no key")
	ErrOtherKey = errors.New("the desktop keeps another key for it")
)

// grabbedKeys is the keys where we take them ourselves.
type grabbedKeys struct{ *Listener }

func (grabbedKeys) Stale() bool { return false }

func (grabbedKeys) KeptByDesktop() bool { return false }

func openGrabbedKeys(pressed func(Binding)) (Keys, error) {
	l, err := Listen(pressed)
	if err != nil {
		return nil, err
	}
	return grabbedKeys{l}, nil
}
