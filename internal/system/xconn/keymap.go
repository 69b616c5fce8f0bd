package xconn

import (
	"fmt"
	"slices"

	"github.com/jezek/xgb/xproto"
)

// Keymap is the keyboard layout at one moment.
type Keymap struct {
	first     xproto.Keycode
	symbols   [][]xproto.Keysym
	modifiers [8][]xproto.Keycode
}

// Keymap reads the current layout.
func (c *Conn) Keymap() (Keymap, error) {
	setup := xproto.Setup(c.Conn)
	count := byte(setup.MaxKeycode - setup.MinKeycode + 1)
	keys, err := xproto.GetKeyboardMapping(c.Conn, setup.MinKeycode, count).Reply()
	if err != nil {
		return Keymap{}, fmt.Errorf("read the keyboard layout: %w", err)
	}
	mods, err := xproto.GetModifierMapping(c.Conn).Reply()
	if err != nil {
		return Keymap{}, fmt.Errorf("read the modifier keys: %w", err)
	}
	symbolsPerKey := max(1, int(keys.KeysymsPerKeycode))
	m := Keymap{first: setup.MinKeycode, symbols: slices.Collect(slices.Chunk(keys.Keysyms, symbolsPerKey))}
	keysPerModifier := int(mods.KeycodesPerModifier)
	for i := range m.modifiers {
		m.modifiers[i] = mods.Keycodes[i*keysPerModifier:][:keysPerModifier]
	}
	return m, nil
}

func (m Keymap) symbolsOf(code xproto.Keycode) []xproto.Keysym {
	if i := int(code) - int(m.first); i >= 0 && i < len(m.symbols) {
		return m.symbols[i]
	}
	return nil
}

// Symbol returns what a key gives with no modifier held.
func (m Keymap) Symbol(code xproto.Keycode) xproto.Keysym {
	if symbols := m.symbolsOf(code); len(symbols) > 0 {
		return symbols[0]
	}
	return 0
}

// Codes returns the keys that give a symbol. Keys that give it plainly come
// before those that need Shift or the second layout, which count only if there are no others.
func (m Keymap) Codes(symbol xproto.Keysym) []xproto.Keycode {
	for column := range 4 {
		var codes []xproto.Keycode
		for i, symbols := range m.symbols {
			if column < len(symbols) && symbols[column] == symbol {
				codes = append(codes, m.first+xproto.Keycode(i))
			}
		}
		if len(codes) > 0 {
			return codes
		}
	}
	return nil
}

// Mask returns the modifier bit that a key such as Num Lock sets, or 0.
func (m Keymap) Mask(symbol xproto.Keysym) uint16 {
	for bit, codes := range m.modifiers {
		for _, code := range codes {
			if slices.Contains(m.symbolsOf(code), symbol) {
				return 1 << bit
			}
		}
	}
	return 0
}

// MaskOf returns the modifier bits that keys set while they are held.
func (m Keymap) MaskOf(held []xproto.Keycode) (mask uint16) {
	for bit, codes := range m.modifiers {
		if slices.ContainsFunc(held, func(code xproto.Keycode) bool { return slices.Contains(codes, code) }) {
			mask |= 1 << bit
		}
	}
	return mask
}
