package hotkey

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"snapfall/internal/system/cocoa"
)

// Listener holds the hotkeys. They need no permission, but fire only while the main thread reads events.
type Listener struct {
	pressed func(Binding)
	// recordMu is held for the whole of a Record.
	recordMu sync.Mutex

	// These are used only on the main thread.
	installed bool
	bindings  []Binding
	grabs     map[uint32]grabbedKey
}

type grabbedKey struct {
	hotKey
	combo Combo
}

// Listen cannot fail. pressed is called once per press and must not block.
func Listen(pressed func(Binding)) (*Listener, error) {
	return &Listener{pressed: pressed, grabs: map[uint32]grabbedKey{}}, nil
}

// Bind replaces the hotkeys.
func (l *Listener) Bind(requests []Request, _ time.Duration, holders Holders) (bindings []Binding) {
	err := cocoa.OnMain(context.Background(), func() {
		l.ungrab()
		bindings = assign(requests, holders, l.grab)
		l.bindings = bindings
	})
	if err != nil {
		return assign(requests, holders, func(Combo) error { return fmt.Errorf("could not be set (%w)", err) })
	}
	return bindings
}

// Lost is never closed: the process ends with the session.
func (*Listener) Lost() <-chan struct{} { return nil }

// Close gives the keys back.
func (l *Listener) Close() { l.Bind(nil, 0, nil) }

func (l *Listener) grab(combo Combo) error {
	code, known := macCodes()[combo.Key]
	switch {
	case combo.IsChord():
		return errors.New("is a chord, which cannot be a shortcut on macOS")
	case !known:
		return ErrMissing
	case !l.installed:
		if err := installHandler(l.fire); err != nil {
			return err
		}
		l.installed = true
	}
	s := keystroke{uint32(code), combo.Mods.carbon()}
	key, err := s.register()
	if err == nil {
		l.grabs[s.id()] = grabbedKey{key, combo}
	}
	return err
}

func (l *Listener) ungrab() {
	for _, key := range l.grabs {
		key.unregister()
	}
	clear(l.grabs)
}

func (l *Listener) fire(id uint32) {
	for _, b := range l.bindings {
		if key, isOurs := l.grabs[id]; isOurs && b.Key == key.combo {
			l.pressed(b)
		}
	}
}

// Record returns the next key that is pressed in a window of ours; other
// programs' hotkeys keep working. Esc, the end of ctx and a long wait give
// ErrCancelled; Backspace gives a hotkey that is off.
func (l *Listener) Record(ctx context.Context) (Combo, error) {
	l.recordMu.Lock()
	defer l.recordMu.Unlock()
	ctx, cancel := context.WithTimeout(ctx, recordTimeout)
	defer cancel()
	presses := make(chan keyEvent, 1)
	var stop func()
	cocoa.OnMainAsync(func() {
		l.ungrab()
		stop = cocoa.Monitor(func(e cocoa.Event) bool {
			if code, repeated := e.Key(); !repeated && len(presses) == 0 {
				presses <- keyEvent{code: byte(code), down: true, key: macKey(code), mods: modifiersIn(e.Flags())}
			}
			return true
		}, cocoa.KeyDown)
	})
	defer cocoa.OnMainAsync(func() {
		stop()
		for _, b := range l.bindings {
			if !b.Key.Off() {
				_ = l.grab(b.Key) // it is held already if Bind has come in between
			}
		}
	})
	select {
	case <-ctx.Done():
		return Combo{}, ErrCancelled
	case e := <-presses:
		var builder comboBuilder
		builder.press(e.code, e.key, e.mods)
		return builder.result()
	}
}

func modifiersIn(flags cocoa.Flags) (mods Modifiers) {
	byFlag := map[cocoa.Flags]Modifiers{
		cocoa.Control: Ctrl,
		cocoa.Command: Super,
		cocoa.Option:  Alt,
		cocoa.Shift:   Shift,
	}
	for flag, mod := range byFlag {
		if flags&flag != 0 {
			mods |= mod
		}
	}
	return mods
}
