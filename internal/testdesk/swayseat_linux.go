package testdesk

import (
	"context"
	"errors"
	"image"
	"os"
	"time"

	"snapfall/internal/system/wayland"
)

// Key is a key's or a button's code in the kernel.
type Key uint32

// The keys that tests press.
const (
	KeyEscape  Key = 1
	KeyEnter   Key = 28
	ButtonLeft Key = 0x110
)

// Seat is a pointer and a keyboard that the compositor takes for real ones.
type Seat struct {
	*wayland.Conn
	pointer, keyboard wayland.Object
	layout            image.Rectangle
}

const keymap = `xkb_keymap { xkb_keycodes { include "evdev" }; xkb_types { include "complete" };
xkb_compat { include "complete" }; xkb_symbols { include "pc+us" }; };` + "\x00"

// Plug adds the devices, which last until Close.
func (s *Sway) Plug() (*Seat, error) {
	ctx, cancel := context.WithTimeout(context.Background(), Patience)
	defer cancel()
	conn, err := wayland.DialAt(ctx, s.Socket)
	if err != nil {
		return nil, err
	}
	outputs, err := conn.Outputs(ctx)
	err = errors.Join(err, s.WriteFile("keymap", keymap))
	file, openErr := os.Open(s.Path("keymap"))
	if err = errors.Join(err, openErr); err != nil {
		conn.Close()
		return nil, err
	}
	defer file.Close()
	bind := func(name string) wayland.Object {
		global, _ := conn.Find(name) // binding one that is missing fails the Sync
		return conn.Bind(global, 1, nil)
	}
	const (
		create    = 0
		setKeymap = 0
		xkbText   = 1
	)
	seat := &Seat{Conn: conn}
	wlSeat := bind("wl_seat")
	seat.pointer = conn.Create(bind("zwlr_virtual_pointer_manager_v1"), create, nil, wlSeat, wayland.NewID{})
	seat.keyboard = conn.Create(bind("zwp_virtual_keyboard_manager_v1"), create, nil, wlSeat, wayland.NewID{})
	conn.Send(seat.keyboard, setKeymap, wayland.Uint(xkbText), wayland.File(file.Fd()), wayland.Uint(len(keymap)))
	for _, o := range outputs {
		seat.layout = seat.layout.Union(o.Logical)
	}
	return seat, conn.Sync(ctx)
}

func now() wayland.Uint { return wayland.Uint(time.Now().UnixMilli()) }

func (s *Seat) flush() error {
	const frame = 4
	s.Send(s.pointer, frame)
	ctx, cancel := context.WithTimeout(context.Background(), Patience)
	defer cancel()
	return s.Sync(ctx)
}

// Move puts the pointer just inside a logical pixel.
func (s *Seat) Move(to image.Point) error {
	const (
		motionAbsolute = 1
		steps          = 8
	)
	at := to.Sub(s.layout.Min).Mul(steps)
	size := s.layout.Size().Mul(steps)
	s.Send(s.pointer, motionAbsolute, now(), wayland.Uint(at.X+1), wayland.Uint(at.Y+1), wayland.Uint(size.X), wayland.Uint(size.Y))
	return s.flush()
}

// Hold presses or releases a key or a button.
func (s *Seat) Hold(key Key, down bool) error {
	const (
		pointerButton = 2
		keyboardKey   = 1
	)
	state := map[bool]wayland.Uint{true: 1}[down]
	if key == ButtonLeft {
		s.Send(s.pointer, pointerButton, now(), wayland.Uint(key), state)
	} else {
		s.Send(s.keyboard, keyboardKey, now(), wayland.Uint(key), state)
	}
	return s.flush()
}

// Tap presses and releases one.
func (s *Seat) Tap(key Key) error { return errors.Join(s.Hold(key, true), s.Hold(key, false)) }
