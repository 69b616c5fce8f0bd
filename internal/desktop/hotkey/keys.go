package hotkey

import (
	"context"
	"errors"
	"time"
)

// Keys manages the hotkeys of a session, whether they are grabbed or come from the desktop's portal.
type Keys interface {
	// Bind replaces the hotkeys. It never grabs a key that is in holders.
	Bind(requests []Request, hold time.Duration, holders Holders) []Binding
	// Stale reports whether Bind would now give other bindings for the same requests.
	Stale() bool
	// KeptByDesktop reports whether the desktop manages the hotkeys, so that none can be recorded.
	KeptByDesktop() bool
	Record(ctx context.Context) (Combo, error)
	// Lost is closed when the session has ended.
	Lost() <-chan struct{}
	Close()
}

// App is how Snapfall appears in the list of a desktop that manages the hotkeys.
type App struct {
	ID     string
	Labels map[Action]string
}

func (a App) label(action Action) string {
	if key, isCommand := action.CommandKey(); isCommand {
		return "Command for " + key.String()
	}
	return a.Labels[action]
}

// Why a desktop that manages the hotkeys has not given the wanted key.
var (
	ErrNoPortal       = errors.New("this desktop does not let programs ask for shortcuts")
	ErrRefused        = errors.New("the desktop did not allow the shortcuts")
	ErrNoDesktopEntry = errors.New("the desktop gives shortcuts only to installed programs; install Snapfall first")
	ErrUnbound        = errors.New("the desktop has given it no key")
	ErrOtherKey       = errors.New("the desktop keeps another key for it")
)

// grabbedKeys implements Keys where Snapfall grabs the keys itself.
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
