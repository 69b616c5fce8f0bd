package layershell

import (
	"image"
	"io"
	"log/slog"
	"os"
	"strings"
	"time"

	"snapfall/internal/system/wayland/protocol"
	"snapfall/internal/system/xkb"
)

// KeyEvent is a key going down or up while a layer has the keyboard.
type KeyEvent struct {
	Layer          Layer
	Symbol         xkb.Symbol
	Down, Repeated bool
	// Typed is what the layout has on the key, where Symbol is what it means as a shortcut. Code is the kernel's.
	Typed xkb.Symbol
	Code  uint32
	// Modifiers are those from before the key. A change of them is an event of its own, with no symbol.
	Modifiers xkb.Modifiers
}

// keyboard follows the seat's keyboard, and repeats a held key, which Wayland leaves to each program.
type keyboard struct {
	client *client
	device protocol.Keyboard
	// keymapText is compiled only when a key is pressed, since most overlays get none.
	keymapText string
	keymap     xkb.Keymap
	state      xkb.State
	// sheet is nil while another program has the keyboard.
	sheet *sheet

	delay, interval time.Duration
	held            *heldKey

	// claimed names the monitor whose pins are to have the keyboard. isNewClaim is set until it has been asked for.
	claimed    string
	isNewClaim bool
	// hasOnDemand is set if the compositor gives a surface the keyboard, and takes it away, as it does a window's.
	hasOnDemand bool
}

type heldKey struct {
	code uint32
	next time.Time
}

// newKeyboard does not trust sway's focus on demand. Version 1.7 never takes it back, and 1.10 does so at once.
func newKeyboard(c *client) keyboard {
	shell, _ := c.conn.Find(protocol.WlrLayerShellInterface)
	isSway := os.Getenv("SWAYSOCK") != "" || strings.Contains(strings.ToLower(os.Getenv("XDG_CURRENT_DESKTOP")), "sway")
	return keyboard{client: c, hasOnDemand: shell.Version() >= layerShellVersion && !isSway}
}

func (k *keyboard) use(device protocol.Keyboard) {
	if k.device != (protocol.Keyboard{}) {
		k.device.SetHandlers(protocol.KeyboardHandlers{})
	}
	k.device = device
	device.SetHandlers(protocol.KeyboardHandlers{
		Keymap: k.readKeymap,
		Enter:  func(e protocol.KeyboardEnterEvent) { k.sheet = k.client.sheetOf(e.Surface) },
		Leave:  func(protocol.KeyboardLeaveEvent) { k.leave() },
		Key:    k.key,
		Modifiers: func(e protocol.KeyboardModifiersEvent) {
			k.state = xkb.State{
				Depressed: e.ModsDepressed,
				Latched:   e.ModsLatched,
				Locked:    e.ModsLocked,
				Layout:    e.Group,
			}
			k.send(KeyEvent{})
		},
		RepeatInfo: func(e protocol.KeyboardRepeatInfoEvent) {
			k.delay = time.Duration(e.Delay) * time.Millisecond
			k.interval = 0
			k.held = nil
			if e.Rate > 0 {
				k.interval = time.Second / time.Duration(e.Rate)
			}
		},
	})
}

func (k *keyboard) readKeymap(e protocol.KeyboardKeymapEvent) {
	defer e.FD.Close()
	k.keymap.Close()
	k.keymap = xkb.Keymap{}
	k.keymapText = ""
	if e.Format != protocol.KeyboardKeymapFormatXkbV1 {
		return
	}
	// Other programs share the file's position, so it is read without that.
	text, err := io.ReadAll(io.NewSectionReader(e.FD, 0, int64(e.Size)))
	if err != nil {
		warnOfKeymap(err)
		return
	}
	k.keymapText, _, _ = strings.Cut(string(text), "\x00")
}

func (k *keyboard) compileKeymap() {
	if k.keymapText == "" {
		return
	}
	var err error
	k.keymap, err = xkb.Parse(k.keymapText)
	k.keymapText = ""
	if err != nil {
		warnOfKeymap(err)
	}
}

func warnOfKeymap(err error) {
	slog.Warn("the keyboard layout cannot be read, so keys are those of a US keyboard", "error", err)
}

func (k *keyboard) send(e KeyEvent) {
	if k.sheet != nil {
		e.Layer = k.sheet.layer
		e.Modifiers = k.state.Modifiers()
		k.client.shell.options.OnKey(e)
	}
}

func (k *keyboard) sendKey(e KeyEvent) {
	k.compileKeymap()
	e.Symbol = k.keymap.Symbol(e.Code, k.state)
	e.Typed = k.keymap.Typed(e.Code, k.state)
	k.send(e)
}

func (k *keyboard) key(e protocol.KeyboardKeyEvent) {
	down := e.State != protocol.KeyboardKeyStateReleased
	k.sendKey(KeyEvent{Code: e.Key, Down: down})
	switch {
	case down && k.sheet != nil && k.interval > 0 && k.keymap.Repeats(e.Key):
		k.held = &heldKey{code: e.Key, next: time.Now().Add(k.delay)}
		k.client.changed = true
	case !down && k.held != nil && k.held.code == e.Key:
		k.held = nil
	}
}

// repeat asks the compositor first, since the key's release may be waiting unread while the machine is busy.
func (k *keyboard) repeat(now time.Time) {
	held := k.held
	if held == nil || held.next.IsZero() || !k.client.isDue(held.next, now) {
		return
	}
	held.next = time.Time{}
	k.client.afterSync(func() {
		if k.held == held {
			held.next = now.Add(k.interval)
			k.client.changed = true
			k.sendKey(KeyEvent{Code: held.code, Down: true, Repeated: true})
		}
	})
}

// leave ends the pins' claim. sway tells of the user's turning to a window by taking the keyboard for a moment.
func (k *keyboard) leave() {
	if k.sheet != nil && k.sheet.layer == Pins && k.sheet.monitor.Name == k.claimed && !k.isNewClaim {
		k.claimed = ""
	}
	k.sheet = nil
	k.held = nil
	k.state = xkb.State{}
	k.client.changed = true
}

func (k *keyboard) claim(at image.Point) {
	if displays := k.client.monitors.displays(); len(displays) > 0 {
		k.claimed = displays.At(at).Name
		k.isNewClaim = true
	}
}

// assign tells the compositor whether a sheet wants the keyboard.
func (k *keyboard) assign(s *sheet, scene Scene) {
	isClaimed := s.layer == Pins && s.monitor.Name == k.claimed
	switch {
	case scene.TakesKeyboard:
		s.sendKeys(protocol.WlrLayerSurfaceKeyboardInteractivityExclusive)
	case s.layer == Pins && k.hasOnDemand:
		// KWin focuses a surface when it starts to want the keyboard.
		if isClaimed && k.isNewClaim && k.sheet != s && s.current != nil {
			s.sendKeys(protocol.WlrLayerSurfaceKeyboardInteractivityNone)
			s.surface.Commit()
		}
		s.sendKeys(protocol.WlrLayerSurfaceKeyboardInteractivityOnDemand)
	case isClaimed && !k.client.scenes[Overlays].TakesKeyboard:
		s.sendKeys(protocol.WlrLayerSurfaceKeyboardInteractivityExclusive)
	default:
		s.sendKeys(protocol.WlrLayerSurfaceKeyboardInteractivityNone)
	}
	if isClaimed {
		k.isNewClaim = false
	}
}
