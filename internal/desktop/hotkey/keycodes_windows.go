package hotkey

import (
	"github.com/lxn/win"

	"snapfall/internal/system/win32"
)

// virtualKeys holds the keys whose code is the same in every layout.
var virtualKeys = map[Key]byte{
	Print:         win.VK_SNAPSHOT,
	keyPause:      win.VK_PAUSE,
	keyScrollLock: win.VK_SCROLL,
	keyInsert:     win.VK_INSERT,
	keyDelete:     win.VK_DELETE,
	keyHome:       win.VK_HOME,
	keyEnd:        win.VK_END,
	keyPageUp:     win.VK_PRIOR,
	keyPageDown:   win.VK_NEXT,
	keyLeft:       win.VK_LEFT,
	keyUp:         win.VK_UP,
	keyRight:      win.VK_RIGHT,
	keyDown:       win.VK_DOWN,
	keyBackspace:  win.VK_BACK,
	keyTab:        win.VK_TAB,
	keyEnter:      win.VK_RETURN,
	keyEscape:     win.VK_ESCAPE,
	keyMenu:       win.VK_APPS,
	' ':           win.VK_SPACE,
	keyVolumeDown: win.VK_VOLUME_DOWN,
	keyMute:       win.VK_VOLUME_MUTE,
	keyVolumeUp:   win.VK_VOLUME_UP,
	keyPlay:       win.VK_MEDIA_PLAY_PAUSE,
	keyStop:       win.VK_MEDIA_STOP,
	keyPrevious:   win.VK_MEDIA_PREV_TRACK,
	keyNext:       win.VK_MEDIA_NEXT_TRACK,
	keyFavorites:  win.VK_BROWSER_FAVORITES,
	keyLaunch1:    win.VK_LAUNCH_APP1,
	keyLaunch2:    win.VK_LAUNCH_APP2,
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
	for _, span := range [][2]Key{{'!', '~'}, {keyF1, keyF1 + functionKeyCount - 1}} {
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
