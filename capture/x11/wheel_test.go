package x11

import (
	"context"
	"errors"
	"fmt"
	"image"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"snapfall/capture"
	"snapfall/internal/system/xconn"
	"snapfall/internal/testdesk"
	"snapfall/internal/testdesk/needs"
)

// listener is a program with a window that has the keyboard. It notes every key and button that it gets.
type listener struct {
	conn   *xconn.Conn
	mu     sync.Mutex
	events []string
}

func (d desk) startListener() *listener {
	needs.Installed(d.t, "xdotool")
	l := &listener{}
	var err error
	l.conn, err = xconn.Dial(l.note)
	d.must(err)
	d.t.Cleanup(l.conn.Close)
	window := l.show(image.Rect(100, 100, 300, 300), "NORMAL")
	d.must(xproto.SetInputFocusChecked(l.conn.Conn, xproto.InputFocusParent, window, 0).Check())
	d.movePointer(image.Pt(20, 30))
	return l
}

func (l *listener) show(place image.Rectangle, kind string) xproto.Window {
	const input = xproto.EventMaskKeyPress | xproto.EventMaskKeyRelease |
		xproto.EventMaskButtonPress | xproto.EventMaskButtonRelease
	var unmanaged uint32
	if kind != "NORMAL" {
		unmanaged = 1
	}
	c := l.conn
	id, _ := xproto.NewWindowId(c.Conn)
	r := xconn.Rectangles([]image.Rectangle{place}, image.Point{})[0]
	xproto.CreateWindow(c.Conn, 0, id, c.Root, r.X, r.Y, r.Width, r.Height, 0, xproto.WindowClassInputOutput, 0,
		xproto.CwOverrideRedirect|xproto.CwEventMask, []uint32{unmanaged, input})
	c.SetNumbers(id, "_NET_WM_WINDOW_TYPE", xproto.AtomAtom, uint32(c.Atom("_NET_WM_WINDOW_TYPE_"+kind)))
	xproto.MapWindow(c.Conn, id)
	c.Sync()
	return id
}

func (l *listener) note(event xgb.Event) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch e := event.(type) {
	case xproto.ButtonPressEvent:
		control := e.State & xproto.ModMaskControl
		l.events = append(l.events, fmt.Sprintf("down %d at %d,%d with %d", e.Detail, e.RootX, e.RootY, control))
	case xproto.ButtonReleaseEvent:
		l.events = append(l.events, fmt.Sprint("up ", e.Detail))
	case xproto.KeyPressEvent, xproto.KeyReleaseEvent:
		l.events = append(l.events, "key")
	}
}

// expect checks all that has come since the last call.
func (l *listener) expect(t *testing.T, want ...string) {
	t.Helper()
	l.conn.CatchUp()
	l.mu.Lock()
	defer l.mu.Unlock()
	if !slices.Equal(l.events, want) {
		t.Errorf("the program got %q, want %q", l.events, want)
	}
	l.events = nil
}

func clicksOf(buttons ...int) (events []string) {
	for _, button := range buttons {
		events = append(events, fmt.Sprintf("down %d at 200,210 with 0", button), fmt.Sprint("up ", button))
	}
	return events
}

func (d desk) openWheel() capture.Wheel {
	wheel, err := capture.OpenWheel(d.t.Context(), d.screen, image.Pt(200, 210))
	d.must(err)
	d.t.Cleanup(wheel.Close)
	return wheel
}

func (d desk) expectPointer(want image.Point) {
	d.t.Helper()
	got, err := d.screen.Pointer(d.t.Context())
	if err != nil || got != want {
		d.t.Errorf("the pointer is at %v, want %v (%v)", got, want, err)
	}
}

func TestTheWheelSendsOnlyItsClicksAndPutsThePointerBack(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	program := d.startListener()
	wheel := d.openWheel()
	d.must(wheel.Turn(t.Context(), image.Pt(0, 2)))
	d.must(wheel.Turn(t.Context(), image.Pt(1, -1)))
	program.show(image.Rect(190, 200, 250, 220), "TOOLTIP")
	d.must(wheel.Turn(t.Context(), image.Pt(-1, 0)))
	wheel.Close()
	program.expect(t, clicksOf(5, 5, 4, 7, 6)...)
	d.expectPointer(image.Pt(20, 30))
	d.must(d.Run("xdotool", "key", "Escape"))
	program.expect(t, "key", "key")
}

func TestTheWheelHonoursSwappedButtons(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	program := d.startListener()
	mapping, err := xproto.GetPointerMapping(d.Conn).Reply()
	d.must(err)
	mapping.Map[0], mapping.Map[4] = mapping.Map[4], mapping.Map[0]
	_, err = xproto.SetPointerMapping(d.Conn, mapping.MapLen, mapping.Map).Reply()
	d.must(err)
	d.must(d.openWheel().Turn(t.Context(), image.Pt(0, 1)))
	program.expect(t, clicksOf(5)...)
}

func TestTheWheelStops(t *testing.T) {
	over := image.Rect(150, 150, 250, 250)
	for _, test := range []struct {
		name    string
		event   func(desk, *listener)
		want    error
		pointer image.Point
	}{
		{"move", func(d desk, _ *listener) { d.movePointer(over.Min) }, capture.ErrPointerMoved, over.Min},
		{
			"Esc", func(d desk, _ *listener) { d.must(d.Run("xdotool", "key", "--delay", "0", "Escape")) },
			capture.ErrEscapePressed, image.Pt(20, 30),
		},
		{
			"window", func(d desk, _ *listener) { d.openPattern("Other", 2, over) },
			capture.ErrRegionCovered, image.Pt(20, 30),
		},
		{"menu", func(_ desk, l *listener) { l.show(over, "POPUP_MENU") }, capture.ErrRegionCovered, image.Pt(20, 30)},
	} {
		t.Run(test.name, func(t *testing.T) {
			d := startDesk(t, testdesk.Options{})
			program := d.startListener()
			wheel := d.openWheel()
			test.event(d, program)
			for range 2 {
				if err := wheel.Turn(t.Context(), image.Pt(0, 3)); !errors.Is(err, test.want) {
					t.Errorf("Turn gives: %v", err)
				}
			}
			wheel.Close()
			program.expect(t)
			d.expectPointer(test.pointer)
		})
	}
}

func TestTheWheelWaitsForAModifierButNotForALock(t *testing.T) {
	d := startDesk(t, testdesk.Options{})
	program := d.startListener()
	d.must(d.Run("xdotool", "key", "Num_Lock", "Caps_Lock", "keydown", "Control_L"))
	program.expect(t, "key", "key", "key", "key", "key")
	wheel := d.openWheel()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if err := wheel.Turn(ctx, image.Pt(0, 1)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("with Ctrl held, Turn gives: %v", err)
	}
	d.must(d.Run("xdotool", "keyup", "Control_L"))
	d.must(wheel.Turn(t.Context(), image.Pt(0, 1)))
	program.expect(t, append([]string{"key"}, clicksOf(5)...)...)
}

func TestThereIsNoWheelWithoutXTEST(t *testing.T) {
	d := startDesk(t, testdesk.Options{Without: "XTEST"})
	d.movePointer(image.Pt(20, 30))
	if _, err := capture.OpenWheel(t.Context(), d.screen, image.Pt(200, 210)); !errors.Is(err, capture.ErrNoWheel) {
		t.Errorf("OpenWheel gives: %v", err)
	}
	d.expectPointer(image.Pt(20, 30))
}
