package xconn

import (
	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// The core protocol cannot tell AltGr from a second layout, so typing needs the XKB extension. xgb lacks it, and
// Xfce and MATE come without libxkbcommon-x11, so its two requests are written out here.

// LayoutShift is where the number of the layout lies in the state of an event, after UseLayouts.
const LayoutShift = 13

// UseLayouts makes the state of key events name the layout. The connection then gets no more MappingNotify events.
func (c *Conn) UseLayouts() {
	const useExtension = 0
	if c.Has(Keyboard) {
		majorVersion := []byte{1, 0, 0, 0}
		_, _ = c.askKeyboard(useExtension, majorVersion) // on failure, Typed falls back to the first layout
	}
}

// Typed returns the symbol that a key gives in the state of an event, under the layouts as they are now.
func (c *Conn) Typed(code xproto.Keycode, state uint16) xproto.Keysym {
	const (
		getMap       = 8
		coreKeyboard = 0x100
		keyTypes     = 1
		keySymbols   = 2
	)
	if c.Has(Keyboard) {
		body := make([]byte, 24)
		xgb.Put16(body, coreKeyboard)
		xgb.Put16(body[2:], keyTypes)   // all of them
		xgb.Put16(body[4:], keySymbols) // of one key
		body[8] = byte(code)
		body[9] = 1
		if reply, err := c.askKeyboard(getMap, body); err == nil {
			return symbolIn(reply, state)
		}
	}
	keymap, _ := c.Keymap() // the zero Keymap has no symbols
	if symbols := keymap.symbolsOf(code); state&xproto.ModMaskShift != 0 && len(symbols) > 1 && symbols[1] != 0 {
		return symbols[1]
	}
	return keymap.Symbol(code)
}

func (c *Conn) askKeyboard(operation byte, body []byte) ([]byte, error) {
	request := append([]byte{c.Extensions[string(Keyboard)], operation, 0, 0}, body...)
	xgb.Put16(request[2:], uint16(len(request)/4))
	cookie := c.NewCookie(true, true)
	c.NewRequest(request, cookie)
	return cookie.Reply()
}

// symbolIn reads the reply to GetMap, which has every type of key and then the symbols of one key.
// It returns 0 if the key gives nothing, or the reply is cut short.
func symbolIn(reply []byte, state uint16) xproto.Keysym {
	const (
		replyHeader = 40
		keyHeader   = 8
	)
	if len(reply) < replyHeader {
		return 0
	}
	levels, key := levelsOfTypes(reply[replyHeader:], int(reply[15]), byte(state))
	if len(key) < keyHeader {
		return 0
	}
	layouts := int(key[4] & 0xf)
	if layouts == 0 {
		return 0
	}
	layout := int(state>>LayoutShift&3) % layouts
	keyType := int(key[layout])
	if keyType >= len(levels) {
		return 0
	}
	symbolsPerLayout := int(key[5])
	offset := keyHeader + 4*(layout*symbolsPerLayout+levels[keyType])
	if offset+4 > len(key) {
		return 0
	}
	return xproto.Keysym(xgb.Get32(key[offset:]))
}

// levelsOfTypes reads the types of key, and returns which symbol of a layout the modifiers choose under each.
func levelsOfTypes(data []byte, count int, modifiers byte) (levels []int, rest []byte) {
	const (
		typeHeader   = 8
		entrySize    = 8
		preserveSize = 4
	)
	for range count {
		if len(data) < typeHeader {
			return nil, nil
		}
		relevant := modifiers & data[0]
		entries := int(data[5])
		size := typeHeader + entries*entrySize
		if hasPreserve := data[6] != 0; hasPreserve {
			size += entries * preserveSize
		}
		if len(data) < size {
			return nil, nil
		}
		level := 0
		for i := range entries {
			entry := data[typeHeader+i*entrySize:]
			if isActive := entry[0] != 0; isActive && entry[1] == relevant {
				level = int(entry[2])
				break
			}
		}
		levels = append(levels, level)
		data = data[size:]
	}
	return levels, data
}
