package hotkey

import (
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// chordState is the listener's state for chords. A press of a chord's key freezes
// the keyboard, while the keyboards' own events show what follows. The press is
// then either swallowed or replayed, so a program gets the real event, in order.
type chordState struct {
	hold    time.Duration
	active  bool
	history keyHistory
	// frozen is the press that awaits its verdict, if its code is not 0.
	frozen keyChange
	timer  *time.Timer
	// swallowed holds the keys of a fired chord while one of them is down.
	swallowed []byte
}

// recordChordKey takes one of the keyboards' own events. They are kept only while a chord is set.
func (l *Listener) recordChordKey(c xconn.KeyChange) {
	if l.chords.active {
		l.chords.history.add(keyChange{byte(c.Code), c.Down, uint32(c.Time), time.Now()})
		l.resolveChord()
	}
}

// endChords lets go of the keyboard.
func (l *Listener) endChords() {
	if l.chords.active {
		xproto.AllowEvents(l.conn.Conn, xproto.AllowReplayKeyboard, xproto.TimeCurrentTime)
		xproto.UngrabKeyboard(l.conn.Conn, xproto.TimeCurrentTime)
		l.chords = chordState{}
	}
}

// chordOf returns the binding whose chord is these two keys.
func (l *Listener) chordOf(a, b byte) (Binding, bool) {
	is := func(code byte, key Key) bool { return slices.Contains(l.layout.codes(key), xproto.Keycode(code)) }
	for _, binding := range l.bindings {
		if c := binding.Key; c.IsChord() && (is(a, c.Key) && is(b, c.With) || is(a, c.With) && is(b, c.Key)) {
			return binding, true
		}
	}
	return Binding{}, false
}

func (l *Listener) freeze(press xproto.KeyPressEvent) {
	if l.chords.swallowed == nil {
		l.chords.frozen = keyChange{byte(press.Detail), true, uint32(press.Time), time.Now()}
		l.resolveChord()
	}
}

// resolveChord acts on the frozen press, if its verdict is in.
func (l *Listener) resolveChord() {
	c := &l.chords
	conn := l.conn.Conn
	if c.timer != nil {
		c.timer.Stop()
	}
	if first := c.frozen; first.code != 0 {
		isPartner := func(code byte) bool {
			_, ok := l.chordOf(first.code, code)
			return ok
		}
		switch decision, partner, until := c.history.decide(first, isPartner, c.hold, time.Now()); decision {
		case undecided:
			c.timer = time.AfterFunc(time.Until(until), func() {
				l.mu.Lock()
				defer l.mu.Unlock()
				l.resolveChord()
			})
			return
		case replayKey:
			// With its time, this cannot touch a later press.
			xproto.AllowEvents(conn, xproto.AllowReplayKeyboard, xproto.Timestamp(first.at))
		case fireChord:
			// The grab of the first key would end with it, and let the second through.
			xproto.GrabKeyboard(conn, false, l.conn.Root, xproto.TimeCurrentTime, xproto.GrabModeAsync, xproto.GrabModeAsync)
			c.swallowed = []byte{first.code, partner}
			binding, _ := l.chordOf(first.code, partner)
			l.pressed(binding)
		}
		c.frozen = keyChange{}
	}
	if c.swallowed != nil && !slices.ContainsFunc(c.swallowed, c.history.isDown) {
		c.swallowed = nil
		xproto.UngrabKeyboard(conn, xproto.TimeCurrentTime)
	}
}
