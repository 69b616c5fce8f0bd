// Package xkb says what a key means under the user's keyboard layout, through libxkbcommon.
// The library is loaded when it is first needed. Without it, keys mean what they do on a US keyboard.
package xkb

import (
	"errors"
	"fmt"

	"github.com/ebitengine/purego"
)

// CodeOffset is what a keymap, and X11, add to the kernel's key codes.
const CodeOffset = 8

// State is the modifiers and the layout, as a compositor reports them.
type State struct {
	Depressed, Latched, Locked, Layout uint32
}

// Modifiers is a set of modifier keys. Every keymap gives them these bits.
type Modifiers uint32

// The modifiers that change what a key does in Snapfall.
const (
	Shift   Modifiers = 1 << 0
	Control Modifiers = 1 << 2
	Alt     Modifiers = 1 << 3
	Super   Modifiers = 1 << 6
)

// Modifiers returns those that are in effect.
func (s State) Modifiers() Modifiers {
	return Modifiers(s.Depressed|s.Latched) & (Shift | Control | Alt | Super)
}

// Keymap belongs to one goroutine. The zero value is a US keyboard.
type Keymap struct {
	lib           *library
	keymap, state uintptr
}

type library struct {
	newContext  func(flags int32) uintptr
	freeContext func(context uintptr)
	newKeymap   func(context uintptr, text string, format, flags int32) uintptr
	freeKeymap  func(keymap uintptr)
	repeats     func(keymap uintptr, code uint32) int32
	newState    func(keymap uintptr) uintptr
	freeState   func(state uintptr)
	updateState func(state uintptr, depressed, latched, locked, depressedLayout, latchedLayout, layout uint32) int32
	symbol      func(state uintptr, code uint32) uint32
}

// open never unloads the library, so a second call only finds it again.
func open() (handle uintptr, err error) { return purego.Dlopen("libxkbcommon.so.0", purego.RTLD_NOW) }

func load() (*library, error) {
	handle, err := open()
	if err != nil {
		return nil, fmt.Errorf("cannot read the keyboard layout; install libxkbcommon (%w)", err)
	}
	lib := &library{}
	purego.RegisterLibFunc(&lib.newContext, handle, "xkb_context_new")
	purego.RegisterLibFunc(&lib.freeContext, handle, "xkb_context_unref")
	purego.RegisterLibFunc(&lib.newKeymap, handle, "xkb_keymap_new_from_string")
	purego.RegisterLibFunc(&lib.freeKeymap, handle, "xkb_keymap_unref")
	purego.RegisterLibFunc(&lib.repeats, handle, "xkb_keymap_key_repeats")
	purego.RegisterLibFunc(&lib.newState, handle, "xkb_state_new")
	purego.RegisterLibFunc(&lib.freeState, handle, "xkb_state_unref")
	purego.RegisterLibFunc(&lib.updateState, handle, "xkb_state_update_mask")
	purego.RegisterLibFunc(&lib.symbol, handle, "xkb_state_key_get_one_sym")
	return lib, nil
}

// Parse compiles a keymap, which the caller closes. With an error it returns the zero Keymap, which can be used.
func Parse(text string) (Keymap, error) {
	const textFormat = 1
	lib, err := load()
	if err != nil {
		return Keymap{}, err
	}
	context := lib.newContext(0)
	if context == 0 {
		return Keymap{}, errors.New("cannot read the keyboard layout: libxkbcommon does not start")
	}
	defer lib.freeContext(context)
	keymap := lib.newKeymap(context, text, textFormat, 0)
	if keymap == 0 {
		return Keymap{}, errors.New("cannot read the keyboard layout: the keymap is not valid")
	}
	state := lib.newState(keymap)
	if state == 0 {
		lib.freeKeymap(keymap)
		return Keymap{}, errors.New("cannot read the keyboard layout: there is no memory")
	}
	return Keymap{lib: lib, keymap: keymap, state: state}, nil
}

// Close frees the keymap.
func (k Keymap) Close() {
	if k.lib != nil {
		k.lib.freeState(k.state)
		k.lib.freeKeymap(k.keymap)
	}
}

// Symbol returns the meaning of the key with one of the kernel's codes. A key that types no ASCII character, as
// under a Russian layout, stands for the character in its place on a US keyboard, so that shortcuts still work.
func (k Keymap) Symbol(code uint32, state State) Symbol {
	american := usSymbol(code)
	symbol := k.Typed(code, state)
	if symbol.isForeignCharacter() && american.isASCII() {
		return american
	}
	return symbol
}

// Typed is Symbol for typing: it returns what the layout has on the key.
func (k Keymap) Typed(code uint32, state State) Symbol {
	if k.lib == nil {
		return usSymbol(code)
	}
	k.lib.updateState(k.state, state.Depressed, state.Latched, state.Locked, 0, 0, state.Layout)
	return Symbol(k.lib.symbol(k.state, code+CodeOffset))
}

// Repeats reports whether holding a key presses it again and again.
func (k Keymap) Repeats(code uint32) bool {
	if k.lib == nil {
		symbol := usSymbol(code)
		return symbol != None && !symbol.IsModifier()
	}
	return k.lib.repeats(k.keymap, code+CodeOffset) != 0
}
