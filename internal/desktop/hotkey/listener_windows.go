package hotkey

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"
	"golang.org/x/sys/windows/registry"

	"snapfall/internal/system/win32"
)

// ErrNoChords says why a chord does not work.
var ErrNoChords = errors.New("chords are not offered on Windows, where a shortcut is one key with its modifiers")

// printAdvice names the parts of Windows that take Print Screen by default.
const printAdvice = "to free it, turn off the Print Screen key under Settings > Accessibility > Keyboard, " +
	"or saving screenshots in OneDrive, and restart Snapfall"

// shutdownDelay holds up the end of the session so that saves can finish. The process usually exits sooner.
const shutdownDelay = 3 * time.Second

// Listener holds the hotkeys of the session.
type Listener struct {
	pressed  func(Binding)
	thread   *win32.Thread
	lost     chan struct{}
	markLost func()
	// hook is the callback of a recording.
	hook uintptr

	// These are used only on the thread. A hotkey's ID is its index in grabs.
	bindings []Binding
	grabs    []Combo
	recorder *recorder

	// recordMu is held for the whole of a Record.
	recordMu sync.Mutex
}

// Listen makes the window that gets the keys. pressed is called once per press and must not block.
func Listen(pressed func(Binding)) (*Listener, error) {
	l := &Listener{pressed: pressed, lost: make(chan struct{})}
	l.markLost = sync.OnceFunc(func() { close(l.lost) })
	l.hook = windows.NewCallback(l.keyboardHook)
	var err error
	l.thread, err = win32.StartThread("Snapfall hotkeys", l.handle)
	return l, err
}

// Bind replaces the hotkeys.
func (l *Listener) Bind(requests []Request, _ time.Duration, holders Holders) (bindings []Binding) {
	l.thread.Do(func() {
		for id := range l.grabs {
			win32.Call(win32.UnregisterHotKey, uintptr(l.thread.Window), uintptr(id))
		}
		l.grabs = nil
		l.bindings = assign(requests, holders, l.grab)
		for i, b := range l.bindings {
			if b.Wanted == (Combo{Key: Print}) && errors.Is(b.Cause, ErrTaken) {
				l.bindings[i].Problem += "; " + printAdvice
			}
		}
		bindings = l.bindings
	})
	return bindings
}

// Lost is closed when the session ends, or when the system asks the program to close.
func (l *Listener) Lost() <-chan struct{} { return l.lost }

// Close gives the keys back.
func (l *Listener) Close() { l.thread.Stop() }

func (l *Listener) grab(combo Combo) error {
	const noRepeat = 0x4000
	if combo.IsChord() {
		return fmt.Errorf("does not work: %w", ErrNoChords)
	}
	code := combo.Key.code()
	if code == 0 {
		return ErrMissing
	}
	if combo == (Combo{Key: Print}) && snippingTakesPrint() {
		return ErrTaken
	}
	id := uintptr(len(l.grabs))
	flags := combo.Mods.flags() | noRepeat
	registered := win32.True(win32.RegisterHotKey, uintptr(l.thread.Window), id, flags, uintptr(code))
	if !registered {
		return ErrTaken
	}
	l.grabs = append(l.grabs, combo)
	return nil
}

// snippingTakesPrint reports whether Print opens the Snipping Tool.
// Windows 11 then lets a program register the key, but never sends it.
func snippingTakesPrint() bool {
	if key, err := registry.OpenKey(registry.CURRENT_USER, `Control Panel\Keyboard`, registry.QUERY_VALUE); err == nil {
		defer func() { _ = key.Close() }()
		if on, _, err := key.GetIntegerValue("PrintScreenKeyForSnippingEnabled"); err == nil {
			return on != 0
		}
	}
	const onByDefault = 22621 // Windows 11 22H2
	return windows.RtlGetVersion().BuildNumber >= onByDefault
}

func (l *Listener) handle(m win32.Message) {
	switch {
	case m.Kind == win.WM_HOTKEY && m.W < uintptr(len(l.grabs)):
		for _, b := range l.bindings {
			if b.Key == l.grabs[m.W] {
				l.pressed(b)
			}
		}
	case m.Kind == win.WM_CLOSE:
		l.markLost()
	case m.Kind == win.WM_ENDSESSION && m.W != 0:
		l.markLost()
		time.Sleep(shutdownDelay) // the process may be killed as soon as this returns
	}
}
