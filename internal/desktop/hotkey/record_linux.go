package hotkey

import (
	"context"
	"slices"
	"time"

	"github.com/jezek/xgb/xproto"
)

// Record takes the whole keyboard until a hotkey has been pressed and let go,
// and returns it. No program's hotkey fires meanwhile. Esc, the end of ctx and
// a long wait give ErrCancelled; Backspace gives a hotkey that is off.
func (l *Listener) Record(ctx context.Context) (Combo, error) {
	l.recordMu.Lock()
	defer l.recordMu.Unlock()
	ctx, cancel := context.WithTimeout(ctx, recordTimeout)
	defer cancel()
	events := make(chan keyEvent, 64)
	l.setRecorder(events)
	defer l.setRecorder(nil)
	defer func() {
		xproto.UngrabKeyboard(l.conn.Conn, xproto.TimeCurrentTime)
		l.conn.Sync()
	}()

	// If a key press started the recording, its window must see the release, or it would think the key is still down.
	before := l.keysDown()
	retry(ctx, func() bool {
		down := l.keysDown()
		before = slices.DeleteFunc(before, func(code byte) bool { return !slices.Contains(down, code) })
		return len(before) == 0
	})
	grabbed := retry(ctx, l.grabKeyboard)
	if !grabbed && ctx.Err() == nil {
		return Combo{}, ErrGrabbed
	}
	var builder comboBuilder
	for {
		select {
		case <-ctx.Done():
			return Combo{}, ErrCancelled
		case <-l.Lost():
			return Combo{}, ErrCancelled
		case e := <-events:
			// A key that repeats sends releases too, so the server is asked.
			switch {
			case slices.Contains(before, e.code):
				if !slices.Contains(l.keysDown(), e.code) {
					before = slices.DeleteFunc(before, func(code byte) bool { return code == e.code })
				}
			case e.down:
				builder.press(e.code, e.key, e.mods)
			default:
				wasPressed := builder.release(e.code)
				if wasPressed && !l.isAnyDown(builder.codes) {
					return builder.result()
				}
			}
		}
	}
}

func (l *Listener) requestKeyboardGrab() xproto.GrabKeyboardCookie {
	const async = xproto.GrabModeAsync
	return xproto.GrabKeyboard(l.conn.Conn, false, l.conn.Root, xproto.TimeCurrentTime, async, async)
}

func (l *Listener) grabKeyboard() bool {
	reply, err := l.requestKeyboardGrab().Reply()
	return err == nil && reply != nil && reply.Status == xproto.GrabStatusSuccess
}

func (l *Listener) isAnyDown(codes []byte) bool {
	return slices.ContainsFunc(l.keysDown(), func(code byte) bool { return slices.Contains(codes, code) })
}

// keysDown returns the keys that are down, without the modifiers.
func (l *Listener) keysDown() (codes []byte) {
	reply, err := xproto.QueryKeymap(l.conn.Conn).Reply()
	if err != nil || reply == nil {
		return nil
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	for code := range 8 * len(reply.Keys) {
		if reply.Keys[code/8]&(1<<(code%8)) != 0 && !l.layout.isModifier(xproto.Keycode(code)) {
			codes = append(codes, byte(code))
		}
	}
	return codes
}

func (l *Listener) setRecorder(events chan keyEvent) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.recorded = events
}

// sendToRecorder hands a key to the recording, and reports whether there is one.
func (l *Listener) sendToRecorder(e xproto.KeyPressEvent, down bool) bool {
	if l.recorded == nil {
		return false
	}
	// A chord's key freezes the keyboard, if it comes before the grab.
	xproto.AllowEvents(l.conn.Conn, xproto.AllowAsyncKeyboard, xproto.TimeCurrentTime)
	if !l.layout.isModifier(e.Detail) {
		event := keyEvent{
			code: byte(e.Detail),
			down: down,
			key:  l.layout.key(e.Detail),
			mods: l.layout.modifiers(e.State),
		}
		select {
		case l.recorded <- event:
		default:
		}
	}
	return true
}

// retry calls try for up to a second, and reports whether it has succeeded.
func retry(ctx context.Context, try func() bool) bool {
	deadline := time.Now().Add(time.Second)
	for ctx.Err() == nil && time.Now().Before(deadline) {
		if try() {
			return true
		}
		time.Sleep(5 * time.Millisecond)
	}
	return false
}
