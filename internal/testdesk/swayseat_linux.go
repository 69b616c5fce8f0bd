package testdesk

import (
	"context"
	"errors"
	"image"
	"os"
	"time"

	"snapfall/internal/system/wayland"
	"snapfall/internal/system/wayland/protocol"
)

// Key is a key's or a button's code in the kernel.
type Key uint32

// The keys that tests press.
const (
	KeyEscape  Key = 1
	KeyEnter   Key = 28
	ButtonLeft Key = 0x110
)

// Seat is a virtual pointer and keyboard, which the compositor treats as real ones.
type Seat struct {
	*wayland.Conn
	pointer  protocol.WlrVirtualPointer
	keyboard protocol.WpVirtualKeyboard
	layout   image.Rectangle
}

const keymap = `xkb_keymap { xkb_keycodes { include "evdev" }; xkb_types { include "complete" };
xkb_compat { include "complete" }; xkb_symbols { include "pc+us" }; };` + "\x00"

// AddSeat adds the devices, which last until Close.
func (s *Sway) AddSeat() (*Seat, error) {
	ctx, cancel := context.WithTimeout(context.Background(), Timeout)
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
	// Binding a global that is missing fails the Sync.
	seatGlobal, _ := conn.Find(protocol.SeatInterface)
	pointerGlobal, _ := conn.Find(protocol.WlrVirtualPointerManagerInterface)
	keyboardGlobal, _ := conn.Find(protocol.WpVirtualKeyboardManagerInterface)
	realSeat := wayland.Bind[protocol.Seat](conn, seatGlobal, 1)
	pointers := wayland.Bind[protocol.WlrVirtualPointerManager](conn, pointerGlobal, 1)
	keyboards := wayland.Bind[protocol.WpVirtualKeyboardManager](conn, keyboardGlobal, 1)
	seat := &Seat{
		Conn:     conn,
		pointer:  pointers.CreateVirtualPointer(realSeat),
		keyboard: keyboards.CreateVirtualKeyboard(realSeat),
	}
	seat.keyboard.Keymap(uint32(protocol.KeyboardKeymapFormatXkbV1), int(file.Fd()), uint32(len(keymap)))
	for _, o := range outputs {
		seat.layout = seat.layout.Union(o.Logical)
	}
	return seat, conn.Sync(ctx)
}

func eventTime() uint32 { return uint32(time.Now().UnixMilli()) }

// flush returns when the compositor has processed the input so far.
func (s *Seat) flush() error {
	s.pointer.Frame()
	ctx, cancel := context.WithTimeout(context.Background(), Timeout)
	defer cancel()
	return s.Sync(ctx)
}

// Move puts the pointer just inside a logical pixel.
func (s *Seat) Move(to image.Point) error {
	const stepsPerPixel = 8
	at := to.Sub(s.layout.Min).Mul(stepsPerPixel)
	size := s.layout.Size().Mul(stepsPerPixel)
	s.pointer.MotionAbsolute(eventTime(), uint32(at.X+1), uint32(at.Y+1), uint32(size.X), uint32(size.Y))
	return s.flush()
}

// Hold presses or releases a key or a button.
func (s *Seat) Hold(key Key, down bool) error {
	buttonState := protocol.PointerButtonStateReleased
	keyState := protocol.KeyboardKeyStateReleased
	if down {
		buttonState = protocol.PointerButtonStatePressed
		keyState = protocol.KeyboardKeyStatePressed
	}
	if key == ButtonLeft {
		s.pointer.Button(eventTime(), uint32(key), buttonState)
	} else {
		s.keyboard.Key(eventTime(), uint32(key), uint32(keyState))
	}
	return s.flush()
}

// Tap presses and releases a key or a button.
func (s *Seat) Tap(key Key) error { return errors.Join(s.Hold(key, true), s.Hold(key, false)) }
