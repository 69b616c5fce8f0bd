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
	// recording is held for the whole of a Record.
	recording sync.Mutex

	// These belong to the main thread.
	installed bool
	bindings  []Binding
	held      map[uint32]heldKey
}

type heldKey struct {
	hotKey
	combo Combo
}

// Listen cannot fail. pressed is called once per press and must not block.
func Listen(pressed func(Binding)) (*Listener, error) {
	return &Listener{pressed: pressed, held: map[uint32]heldKey{}}, nil
}

// Bind replaces the hotkeys.
func (l *Listener) Bind(wishes []Wish, _ time.Duration, holders Holders) (bindings []Binding) {
	err := cocoa.OnMain(context.Background(), func() {
		l.ungrab()
		bindings = assign(wishes, holders, l.grab)
		l.bindings = bindings
	})
	if err != nil {
		return assign(wishes, holders, func(Combo) error { return fmt.Errorf("could not be set (%w)", err) })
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
		return errors.New("is a chord, which cannot be a hotkey on macOS")
	case !known:
		return ErrMissing
	case !l.installed:
		if err := installHandler(l.fire); err != nil {
			return err
		}
		l.installed = true
	}
	s := stroke{uint32(code), combo.Mods.carbon()}
	key, err := s.register()
	if err == nil {
		l.held[s.id()] = heldKey{key, combo}
	}
	return err
}

func (l *Listener) ungrab() {
	for _, key := range l.held {
		key.unregister()
	}
	clear(l.held)
}

func (l *Listener) fire(id uint32) {
	for _, b := range l.bindings {
		if key, ours := l.held[id]; ours && b.Key == key.combo {
			l.pressed(b)
		}
	}
}

// Record returns the next key that is pressed in a window of ours; other
// programs' hotkeys keep working. Esc, the end of ctx and a long wait give
// ErrCancelled; Backspace gives a hotkey that is off.
func (l *Listener) Record(ctx context.Context) (Combo, error) {
	l.recording.Lock()
	defer l.recording.Unlock()
	ctx, cancel := context.WithTimeout(ctx, longestRecording)
	defer cancel()
	presses := make(chan keyEvent, 1)
	var stop func()
	cocoa.Later(func() {
		l.ungrab()
		stop = cocoa.Monitor(func(e cocoa.Event) bool {
			if code, repeated := e.Key(); !repeated && len(presses) == 0 {
				presses <- keyEvent{byte(code), true, macKey(code), modifiersIn(e.Flags())}
			}
			return true
		}, cocoa.KeyDown)
	})
	defer cocoa.Later(func() {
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
		var r recording
		r.press(e.code, e.key, e.mods)
		return r.result()
	}
}

func modifiersIn(flags cocoa.Flags) (mods Modifiers) {
	for theirs, ours := range map[cocoa.Flags]Modifiers{cocoa.Control: Ctrl, cocoa.Command: Super, cocoa.Option: Alt, cocoa.Shift: Shift} {
		if flags&theirs != 0 {
			mods |= ours
		}
	}
	return mods
}
