package hotkey

import (
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"snapfall/internal/system/xconn"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// Listener holds the hotkeys of one X display.
type Listener struct {
	pressed func(Binding)

	mu       sync.Mutex
	conn     *xconn.Conn
	layout   layout
	bindings []Binding
	holders  Holders
	grabs    map[keystroke]Combo
	repeats  repeatFilter
	chords   chordState
	menuKeys menuKeys
	// stopWatching is set once raw key events are being watched. It must be called without the lock.
	stopWatching func()
	// recorded is set during Record, and then receives all keys, so that no hotkey fires.
	recorded chan keyEvent

	// recordMu is held for the whole of a Record.
	recordMu sync.Mutex
}

// Listen connects to the display. pressed is called once per press and must not block.
func Listen(pressed func(Binding)) (*Listener, error) {
	l := &Listener{pressed: pressed}
	l.mu.Lock()
	defer l.mu.Unlock()
	var err error
	l.conn, err = xconn.Dial(l.handle)
	return l, err
}

// Bind replaces the hotkeys. A chord fires once both its keys have been down for hold.
func (l *Listener) Bind(requests []Request, hold time.Duration, holders Holders) []Binding {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.holders = holders
	l.regrab(func() { l.bindings = assign(requests, holders, l.grab) })
	l.chords.hold = hold
	if !slices.ContainsFunc(l.bindings, func(b Binding) bool { return b.Key.IsChord() }) {
		l.endChords()
	}
	if len(l.grabs) > 0 {
		_ = l.watchKeys() // without that, hotkeys still work while no menu is open
	}
	return l.bindings
}

// Lost is closed when the display has gone.
func (l *Listener) Lost() <-chan struct{} { return l.conn.Lost() }

// Close gives the keys back.
func (l *Listener) Close() {
	l.conn.Close()
	l.mu.Lock()
	stop := l.stopWatching
	l.stopWatching = nil
	l.chords = chordState{}
	l.mu.Unlock()
	if stop != nil {
		stop()
	}
}

// regrab releases the old grabs only after making the new ones, so that no press is missed in between.
func (l *Listener) regrab(grabAll func()) {
	if keymap, err := l.conn.Keymap(); err == nil {
		l.layout = layout{keymap}
	}
	old := l.grabs
	l.grabs = map[keystroke]Combo{}
	grabAll()
	l.ungrab(old)
}

// grab grabs every keystroke that produces the combo, or none of them.
func (l *Listener) grab(combo Combo) error {
	var keystrokes []keystroke
	for _, single := range combo.singleKeys() {
		if len(l.layout.codes(single.Key)) == 0 {
			return ErrMissing
		}
		keystrokes = append(keystrokes, l.layout.keystrokes(single)...)
	}
	mode := byte(xproto.GrabModeAsync)
	if combo.IsChord() {
		if err := l.watchKeys(); err != nil {
			return fmt.Errorf("cannot work as a chord here (%w)", err)
		}
		l.chords.active = true
		mode = xproto.GrabModeSync
	}
	cookies := map[keystroke]xproto.GrabKeyCookie{}
	for _, s := range keystrokes {
		cookies[s] = xproto.GrabKeyChecked(l.conn.Conn, false, l.conn.Root, s.mask, s.code, xproto.GrabModeAsync, mode)
	}
	got := map[keystroke]Combo{}
	for s, cookie := range cookies {
		if cookie.Check() == nil {
			got[s] = combo
		}
	}
	if len(got) < len(cookies) {
		l.ungrab(got)
		return ErrTaken
	}
	maps.Copy(l.grabs, got)
	return nil
}

// ungrab releases those of the keystrokes that are no longer in l.grabs.
func (l *Listener) ungrab(keystrokes map[keystroke]Combo) {
	for s := range keystrokes {
		if _, wanted := l.grabs[s]; !wanted {
			xproto.UngrabKey(l.conn.Conn, s.code, l.conn.Root, s.mask)
		}
	}
	l.conn.Sync()
}

func (l *Listener) handle(event xgb.Event) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch e := event.(type) {
	case xproto.MappingNotifyEvent:
		l.regrab(func() {
			for _, b := range l.bindings {
				if !b.Key.Off() && l.holders[b.Key].Action == "" {
					_ = l.grab(b.Key) // a key that this layout lacks is grabbed again at the next change
				}
			}
		})
	case xproto.KeyReleaseEvent:
		l.repeats.release(byte(e.Detail), uint32(e.Time))
		l.sendToRecorder(xproto.KeyPressEvent(e), false)
	case xproto.KeyPressEvent:
		isRecorded := l.sendToRecorder(e, true)
		if isRecorded {
			return
		}
		// The bits above the modifiers are mouse buttons and the layout in use.
		combo, isOurs := l.grabs[keystroke{e.Detail, e.State & 0xff}]
		if !isOurs || combo.IsChord() {
			// This also thaws the keyboard after a press of a chord that has just been unbound.
			l.freeze(e)
			return
		}
		if !l.repeats.isRepeat(byte(e.Detail), uint32(e.Time)) {
			l.reportPress(combo, keyPress{e.Detail, e.Time})
		}
	}
}

// repeatFilter detects auto-repeat: for a held key, X sends a release and a press with the same time stamp.
type repeatFilter struct {
	releasedAt [256]uint32
}

func (r *repeatFilter) release(code byte, time uint32) { r.releasedAt[code] = time }

func (r *repeatFilter) isRepeat(code byte, time uint32) bool { return r.releasedAt[code] == time }
