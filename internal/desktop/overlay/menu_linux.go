package overlay

import (
	"context"
	"errors"
	"image"
	"sync/atomic"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/internal/desktop/tray/popup"
	"snapfall/internal/sleep"
	"snapfall/internal/system/xconn"
)

var errInputTaken = errors.New("another program holds the keyboard or the pointer; close its menu and try again")

// TakeMenuInput sends all pointer and key input to send, one event at a time, until release returns.
// It has a connection of its own, so that ending its grab cannot end that of a selector which follows.
func (*Desktop) TakeMenuInput(ctx context.Context, send func(popup.Event)) (release func(), err error) {
	var keymap atomic.Pointer[xconn.Keymap]
	keymap.Store(&xconn.Keymap{})
	conn, err := xconn.Dial(func(event xgb.Event) {
		if e, ok := menuEvent(event, keymap.Load()); ok {
			send(e)
		}
	})
	if err != nil {
		return nil, err
	}
	layout, _ := conn.Keymap() // without keys, the pointer still works
	keymap.Store(&layout)
	release = func() {
		conn.Close()
		<-conn.Lost()
	}
	if err := grabForMenu(ctx, conn); err != nil {
		release()
		return nil, err
	}
	return release, nil
}

// grabForMenu tries for a second, since the window manager may still hold the click that opened the menu.
func grabForMenu(ctx context.Context, conn *xconn.Conn) error {
	const (
		events = pointerEventMask
		async  = xproto.GrabModeAsync
		now    = xproto.TimeCurrentTime
	)
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	for {
		pointer, err := xproto.GrabPointer(conn.Conn, false, conn.Root, events, async, async, 0, 0, now).Reply()
		if err != nil {
			return xconn.ErrLost
		}
		keyboard, err := xproto.GrabKeyboard(conn.Conn, false, conn.Root, now, async, async).Reply()
		if err != nil {
			return xconn.ErrLost
		}
		if pointer.Status == xproto.GrabStatusSuccess && keyboard.Status == xproto.GrabStatusSuccess {
			return nil
		}
		if sleep.For(ctx, 5*time.Millisecond) != nil {
			return errInputTaken
		}
	}
}

// menuEvent returns what an X event means to a menu, if anything.
func menuEvent(event xgb.Event, keymap *xconn.Keymap) (popup.Event, bool) {
	switch e := event.(type) {
	case xproto.MotionNotifyEvent:
		return popup.Event{Action: popup.Move, At: image.Pt(int(e.RootX), int(e.RootY))}, true
	case xproto.ButtonReleaseEvent: // not the press, so that the window below gets no part of the click
		isWheel := e.Detail > xproto.ButtonIndex3
		return popup.Event{Action: popup.Click, At: image.Pt(int(e.RootX), int(e.RootY))}, !isWheel
	case xproto.KeyPressEvent:
		return menuKeyEvent(keymap.Symbol(e.Detail))
	}
	return popup.Event{}, false
}

func menuKeyEvent(symbol xproto.Keysym) (popup.Event, bool) {
	switch symbol {
	case symDown, symKeypadDown:
		return popup.Event{Action: popup.Next}, true
	case symUp, symKeypadUp:
		return popup.Event{Action: popup.Previous}, true
	case symHome:
		return popup.Event{Action: popup.First}, true
	case symEnd:
		return popup.Event{Action: popup.Last}, true
	case symReturn, symKeypadEnter, symSpace:
		return popup.Event{Action: popup.Confirm}, true
	case symEscape:
		return popup.Event{Action: popup.Cancel}, true
	default:
		return popup.Event{}, false
	}
}
