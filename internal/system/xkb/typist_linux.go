package xkb

import (
	"bytes"
	"cmp"
	"os"

	"github.com/ebitengine/purego"
)

// Typist turns the symbols of key presses into text, with dead keys and Compose. It belongs to one goroutine.
// The zero value is ready. Without libxkbcommon it types only ASCII and Latin-1.
type Typist struct {
	lib     *composeLibrary
	missing bool
	// state is made at the first key that starts a sequence, since the table takes some milliseconds to read.
	state uintptr
}

type composeLibrary struct {
	character   func(symbol uint32) uint32
	newContext  func(flags int32) uintptr
	freeContext func(context uintptr)
	newTable    func(context uintptr, locale string, flags int32) uintptr
	freeTable   func(table uintptr)
	newState    func(table uintptr, flags int32) uintptr
	freeState   func(state uintptr)
	feed        func(state uintptr, symbol uint32) int32
	status      func(state uintptr) int32
	text        func(state uintptr, buffer *byte, size uintptr) int32
}

func (t *Typist) load() {
	if t.lib != nil || t.missing {
		return
	}
	handle, err := open()
	if err != nil {
		t.missing = true
		return
	}
	t.lib = &composeLibrary{}
	purego.RegisterLibFunc(&t.lib.character, handle, "xkb_keysym_to_utf32")
	purego.RegisterLibFunc(&t.lib.newContext, handle, "xkb_context_new")
	purego.RegisterLibFunc(&t.lib.freeContext, handle, "xkb_context_unref")
	purego.RegisterLibFunc(&t.lib.newTable, handle, "xkb_compose_table_new_from_locale")
	purego.RegisterLibFunc(&t.lib.freeTable, handle, "xkb_compose_table_unref")
	purego.RegisterLibFunc(&t.lib.newState, handle, "xkb_compose_state_new")
	purego.RegisterLibFunc(&t.lib.freeState, handle, "xkb_compose_state_unref")
	purego.RegisterLibFunc(&t.lib.feed, handle, "xkb_compose_state_feed")
	purego.RegisterLibFunc(&t.lib.status, handle, "xkb_compose_state_get_status")
	purego.RegisterLibFunc(&t.lib.text, handle, "xkb_compose_state_get_utf8")
}

// Close frees what the typist has read. It can be used again.
func (t *Typist) Close() {
	if t.state != 0 {
		t.lib.freeState(t.state)
		t.state = 0
	}
}

// Type returns the text of a key press. That is empty for a key that types none, or only begins a sequence.
func (t *Typist) Type(symbol Symbol) string {
	const (
		accepted  = 1
		unrelated = 0
		composed  = 2
	)
	if t.state == 0 && symbol.startsSequence() {
		t.readTable()
	}
	if t.state == 0 {
		return t.character(symbol)
	}
	result := t.lib.feed(t.state, uint32(symbol))
	switch status := t.lib.status(t.state); {
	case result != accepted:
		return ""
	case status == unrelated:
		return t.character(symbol)
	case status == composed:
		var buffer [128]byte
		t.lib.text(t.state, &buffer[0], uintptr(len(buffer)))
		text, _, _ := bytes.Cut(buffer[:], []byte{0})
		return string(text)
	default:
		return ""
	}
}

func (t *Typist) character(symbol Symbol) string {
	const lastLatin1, noBreakSpace = 0xff, 0xa0
	char := rune(symbol)
	if symbol > lastLatin1 {
		t.load()
		if t.missing {
			return ""
		}
		char = rune(t.lib.character(uint32(symbol)))
	}
	if char < ' ' || char > '~' && char < noBreakSpace {
		return ""
	}
	return string(char)
}

// readTable reads the sequences of the user's language, or else those that most languages share.
func (t *Typist) readTable() {
	const shared = "en_US.UTF-8"
	t.load()
	if t.missing {
		return
	}
	context := t.lib.newContext(0)
	if context == 0 {
		return
	}
	defer t.lib.freeContext(context)
	own := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_CTYPE"), os.Getenv("LANG"), shared)
	for _, locale := range []string{own, shared} {
		if table := t.lib.newTable(context, locale, 0); table != 0 {
			t.state = t.lib.newState(table, 0)
			t.lib.freeTable(table)
			return
		}
	}
}
