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

	// The window in which a key started this must see that key come up, or it would think it held for ever.
	before := l.keysDown()
	retry(ctx, func() bool {
		down := l.keysDown()
		before = slices.DeleteFunc(before, func(code byte) bool { return !slices.Contains(down, code) })
		return len(before) == 0
	})
	if !retry(ctx, l.grabKeyboard) && ctx.Err() == nil {
		return Combo{}, ErrGrabbed
	}
	var r comboBuilder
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
				r.press(e.code, e.key, e.mods)
			case r.release(e.code) && !slices.ContainsFunc(l.keysDown(), func(code byte) bool { return slices.Contains(r.codes, code) }):
				return r.result()
			}
		}
	}
}

func (l *Listener) grabKeyboard() bool {
	reply, err := xproto.GrabKeyboard(l.conn.Conn, false, l.conn.Root, xproto.TimeCurrentTime, xproto.GrabModeAsync, xproto.GrabModeAsync).Reply()
	return err == nil && reply != nil && reply.Status == xproto.GrabStatusSuccess
}

// keysDown leaves out the modifiers.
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
		select {
		case l.recorded <- keyEvent{byte(e.Detail), down, l.layout.key(e.Detail), l.layout.modifiers(e.State)}:
		default:
		}
	}
	return true
}

// retry tries for a moment, and reports whether it has succeeded.
func retry(ctx context.Context, try func() bool) bool {
	for limit := time.Now().Add(time.Second); ctx.Err() == nil && time.Now().Before(limit); time.Sleep(5 * time.Millisecond) {
		if try() {
			return true
		}
	}
	return false
}
