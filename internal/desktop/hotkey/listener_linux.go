package hotkey

import (
	"maps"
	"sync"

	"snapfall/internal/xconn"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// Listener holds the hotkeys of one X display.
type Listener struct {
	pressed func(Action)

	mu       sync.Mutex
	conn     *xconn.Conn
	layout   layout
	bindings []Binding
	held     map[stroke]Combo
	repeats  repeats
}

// Listen connects to the display. pressed is called once per press and must not block.
func Listen(pressed func(Action)) (*Listener, error) {
	l := &Listener{pressed: pressed}
	l.mu.Lock()
	defer l.mu.Unlock()
	var err error
	l.conn, err = xconn.Dial(l.handle)
	return l, err
}

// Bind replaces the hotkeys.
func (l *Listener) Bind(wishes []Wish) []Binding {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.regrab(func() { l.bindings = assign(wishes, l.grab) })
	return l.bindings
}

// Lost is closed when the display has gone.
func (l *Listener) Lost() <-chan struct{} { return l.conn.Lost() }

// Close gives the keys back.
func (l *Listener) Close() { l.conn.Close() }

// regrab lets go of the old grabs only after making the new ones, so that no press slips through in between.
func (l *Listener) regrab(grabAll func()) {
	if keymap, err := l.conn.Keymap(); err == nil {
		l.layout = layout{keymap}
	}
	old := l.held
	l.held = map[stroke]Combo{}
	grabAll()
	l.ungrab(old)
}

// grab takes every stroke that gives the combo, or none of them.
func (l *Listener) grab(combo Combo) error {
	cookies := map[stroke]xproto.GrabKeyCookie{}
	for _, s := range l.layout.strokes(combo) {
		cookies[s] = xproto.GrabKeyChecked(l.conn.Conn, false, l.conn.Root, s.mask, s.code, xproto.GrabModeAsync, xproto.GrabModeAsync)
	}
	if len(cookies) == 0 {
		return errMissing
	}
	got := map[stroke]Combo{}
	for s, cookie := range cookies {
		if cookie.Check() == nil {
			got[s] = combo
		}
	}
	if len(got) < len(cookies) {
		l.ungrab(got)
		return errTaken
	}
	maps.Copy(l.held, got)
	return nil
}

func (l *Listener) ungrab(strokes map[stroke]Combo) {
	for s := range strokes {
		if _, wanted := l.held[s]; !wanted {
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
				if !b.Key.Off() {
					_ = l.grab(b.Key) // a key that this layout lacks comes back with the next
				}
			}
		})
	case xproto.KeyReleaseEvent:
		l.repeats.release(byte(e.Detail), uint32(e.Time))
	case xproto.KeyPressEvent:
		// The bits above the modifiers are mouse buttons and the layout in use.
		combo, ours := l.held[stroke{e.Detail, e.State & 0xff}]
		for _, b := range l.bindings {
			if ours && b.Key == combo && !l.repeats.isRepeat(byte(e.Detail), uint32(e.Time)) {
				l.pressed(b.Action)
			}
		}
	}
}
