package hotkey

import (
	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// virtualKeys holds the keys whose code is the same in every layout.
var virtualKeys = map[Key]byte{
	Print: win.VK_SNAPSHOT, 0xff13: win.VK_PAUSE, 0xff14: win.VK_SCROLL, 0xff63: win.VK_INSERT, 0xffff: win.VK_DELETE,
	0xff50: win.VK_HOME, 0xff57: win.VK_END, 0xff55: win.VK_PRIOR, 0xff56: win.VK_NEXT,
	0xff51: win.VK_LEFT, 0xff52: win.VK_UP, 0xff53: win.VK_RIGHT, 0xff54: win.VK_DOWN,
	keyBackspace: win.VK_BACK, 0xff09: win.VK_TAB, 0xff0d: win.VK_RETURN, keyEscape: win.VK_ESCAPE, 0xff67: win.VK_APPS, ' ': win.VK_SPACE,
	0x1008ff11: win.VK_VOLUME_DOWN, 0x1008ff12: win.VK_VOLUME_MUTE, 0x1008ff13: win.VK_VOLUME_UP,
	0x1008ff14: win.VK_MEDIA_PLAY_PAUSE, 0x1008ff15: win.VK_MEDIA_STOP, 0x1008ff16: win.VK_MEDIA_PREV_TRACK, 0x1008ff17: win.VK_MEDIA_NEXT_TRACK,
	0x1008ff30: win.VK_BROWSER_FAVORITES, 0x1008ff41: win.VK_LAUNCH_APP1, 0x1008ff42: win.VK_LAUNCH_APP2,
}

// code returns the key's virtual-key code, or 0 if this keyboard has none.
func (k Key) code() byte {
	switch {
	case virtualKeys[k] != 0:
		return virtualKeys[k]
	case k >= 'a' && k <= 'z':
		return byte(k - 'a' + 'A')
	case k >= '0' && k <= '9':
		return byte(k)
	case k >= keyF1 && k <= keyF1+win.VK_F24-win.VK_F1:
		return byte(k - keyF1 + win.VK_F1)
	case keyNames[k] != nil && k <= '~':
		// The high byte holds the modifiers that the character needs.
		if scan := uint16(win32.Call(win32.VkKeyScan, uintptr(k))); scan>>8 == 0 {
			return byte(scan)
		}
	}
	return 0
}

// keyForCode returns the key that has a code, or 0.
func keyForCode(code byte) Key {
	for k := range virtualKeys {
		if k.code() == code {
			return k
		}
	}
	for _, span := range [][2]Key{{'!', '~'}, {keyF1, keyF1 + functionKeys - 1}} {
		for k := span[0]; k <= span[1]; k++ {
			if k.code() == code {
				return k
			}
		}
	}
	return 0
}

// modifierForCode returns the modifier that has a code, or 0.
func modifierForCode(code byte) Modifiers {
	switch code {
	case win.VK_LCONTROL, win.VK_RCONTROL:
		return Ctrl
	case win.VK_LWIN, win.VK_RWIN:
		return Super
	case win.VK_LMENU, win.VK_RMENU:
		return Alt
	case win.VK_LSHIFT, win.VK_RSHIFT:
		return Shift
	}
	return 0
}

// flags returns the modifiers as RegisterHotKey takes them.
func (m Modifiers) flags() (flags uintptr) {
	for mod, flag := range map[Modifiers]uintptr{Alt: 1, Ctrl: 2, Shift: 4, Super: 8} {
		if m&mod != 0 {
			flags |= flag
		}
	}
	return flags
}
