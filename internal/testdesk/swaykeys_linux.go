package testdesk

import (
	"os"
	"strings"

	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/wayland/transport"
	"snapfall/internal/system/xkb"
)

// More keys, named for their places on a US keyboard.
const (
	Key0        Key = 11
	KeyF        Key = 33
	KeyX        Key = 45
	KeyC        Key = 46
	KeyCapsLock Key = 58
	KeyRight    Key = 106
)

// SetLayout gives the keyboard other symbols, such as "ru".
func (s *Seat) SetLayout(symbols string) error {
	text := strings.Replace(keymap, "pc+us", "pc+"+symbols, 1)
	file, err := os.CreateTemp("", "keymap")
	if err != nil {
		return err
	}
	defer file.Close()
	if err := os.Remove(file.Name()); err != nil {
		return err
	}
	if _, err := file.WriteString(text); err != nil {
		return err
	}
	s.keyboard.Keymap(uint32(protocol.KeyboardKeymapFormatXkbV1), int(file.Fd()), uint32(len(text)))
	return s.flush()
}

// HoldModifiers holds these and no others.
func (s *Seat) HoldModifiers(held xkb.Modifiers) error {
	s.keyboard.Modifiers(uint32(held), 0, 0, 0)
	return s.flush()
}

// RightClick presses and releases the right button.
func (s *Seat) RightClick() error {
	const button = 0x111
	s.pointer.Button(eventTime(), button, protocol.PointerButtonStatePressed)
	s.pointer.Frame()
	s.pointer.Button(eventTime(), button, protocol.PointerButtonStateReleased)
	return s.flush()
}

// ScrollUp turns the wheel one notch away from the user.
func (s *Seat) ScrollUp() error {
	const notch = -15 * transport.FixedScale
	s.pointer.AxisDiscrete(eventTime(), protocol.PointerAxisVerticalScroll, notch, -1)
	return s.flush()
}
