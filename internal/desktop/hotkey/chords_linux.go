package hotkey

import (
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"

	"snapfall/internal/system/xconn"
)

// chordState is the listener's state for chords. A press of a chord's key freezes
// the keyboard, while raw key events show what follows. The press is
// then either swallowed or replayed, so a program gets the real event, in order.
type chordState struct {
	hold    time.Duration
	active  bool
	history keyHistory
	// frozen is the press that awaits a decision, if its code is not 0.
	frozen keyChange
	timer  *time.Timer
	// swallowed holds the keys of a fired chord while one of them is down.
	swallowed []byte
}

// recordChordKey adds a raw key event to the history, which is kept only while a chord is bound.
func (l *Listener) recordChordKey(c xconn.KeyChange) {
	if l.chords.active {
		l.chords.history.add(keyChange{byte(c.Code), c.Down, uint32(c.Time), time.Now()})
		l.resolveChord()
	}
}

// endChords releases the keyboard and resets the state for chords.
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
		chord := binding.Key
		if !chord.IsChord() {
			continue
		}
		if is(a, chord.Key) && is(b, chord.With) || is(a, chord.With) && is(b, chord.Key) {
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

// resolveChord acts on the frozen press if it can be decided yet, and otherwise sets a timer to try again.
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
		switch result := c.history.decide(first, isPartner, c.hold, time.Now()); result.decision {
		case undecided:
			c.timer = time.AfterFunc(time.Until(result.deadline), func() {
				l.mu.Lock()
				defer l.mu.Unlock()
				l.resolveChord()
			})
			return
		case replayKey:
			// Passing the press's own time keeps this from affecting a later press.
			xproto.AllowEvents(conn, xproto.AllowReplayKeyboard, xproto.Timestamp(first.at))
		case fireChord:
			// The grab of the first key would end with it, and let the second through.
			l.requestKeyboardGrab()
			c.swallowed = []byte{first.code, result.partner}
			binding, _ := l.chordOf(first.code, result.partner)
			l.pressed(binding)
		}
		c.frozen = keyChange{}
	}
	if c.swallowed != nil && !slices.ContainsFunc(c.swallowed, c.history.isDown) {
		c.swallowed = nil
		xproto.UngrabKeyboard(conn, xproto.TimeCurrentTime)
	}
}
