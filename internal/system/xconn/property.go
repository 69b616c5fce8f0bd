package xconn

import (
	"strings"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// maxPropertyWords bounds what another client can make us read.
const maxPropertyWords = 1 << 20

// Atom returns the atom of a name, or 0 once the connection is lost.
func (c *Conn) Atom(name string) xproto.Atom {
	if known, ok := c.atoms.Load(name); ok {
		return known.(xproto.Atom)
	}
	reply, err := xproto.InternAtom(c.Conn, false, uint16(len(name)), name).Reply()
	if err != nil {
		return 0
	}
	c.atoms.Store(name, reply.Atom)
	return reply.Atom
}

// Property returns a property's bytes. A missing property or window gives none.
func (c *Conn) Property(window xproto.Window, name string) []byte {
	const anyType = xproto.GetPropertyTypeAny
	reply, err := xproto.GetProperty(c.Conn, false, window, c.Atom(name), anyType, 0, maxPropertyWords).Reply()
	if err != nil || len(reply.Value) == 0 {
		return nil
	}
	return reply.Value
}

// Numbers returns a property that is a list of 32-bit numbers, atoms or windows.
func (c *Conn) Numbers(window xproto.Window, name string) []uint32 {
	data := c.Property(window, name)
	numbers := make([]uint32, len(data)/4)
	for i := range numbers {
		numbers[i] = xgb.Get32(data[4*i:])
	}
	return numbers
}

// SetNumbers sets a property to a list of 32-bit values of the given type.
func (c *Conn) SetNumbers(window xproto.Window, name string, kind xproto.Atom, numbers ...uint32) {
	c.PutNumbers(window, c.Atom(name), kind, numbers...)
}

// PutNumbers is SetNumbers for a property that is known by its atom.
func (c *Conn) PutNumbers(window xproto.Window, property, kind xproto.Atom, numbers ...uint32) {
	data := make([]byte, 4*len(numbers))
	for i, n := range numbers {
		xgb.Put32(data[4*i:], n)
	}
	xproto.ChangeProperty(c.Conn, xproto.PropModeReplace, window, property, kind, 32, uint32(len(numbers)), data)
}

// SetText sets a property to Latin-1 text.
func (c *Conn) SetText(window xproto.Window, name, text string) {
	xproto.ChangeProperty(c.Conn, xproto.PropModeReplace, window, c.Atom(name), xproto.AtomString,
		8, uint32(len(text)), []byte(text))
}

// SetOwnClass marks a window as one of Snapfall's.
func (c *Conn) SetOwnClass(window xproto.Window) {
	c.SetText(window, "WM_CLASS", "snapfall\x00"+OwnClass+"\x00")
}

// HasOwnClass reports whether a window is one of Snapfall's, in any of its processes.
func (c *Conn) HasOwnClass(window xproto.Window) bool {
	_, class, _ := strings.Cut(string(c.Property(window, "WM_CLASS")), "\x00")
	return strings.TrimSuffix(class, "\x00") == OwnClass
}

// AskManager sends the window manager a request about a window, with up to five numbers.
func (c *Conn) AskManager(window xproto.Window, request string, numbers ...uint32) error {
	data := xproto.ClientMessageDataUnionData32New(append(numbers, make([]uint32, 5-len(numbers))...))
	message := xproto.ClientMessageEvent{Format: 32, Window: window, Type: c.Atom(request), Data: data}
	const toManager = xproto.EventMaskSubstructureRedirect | xproto.EventMaskSubstructureNotify
	return xproto.SendEventChecked(c.Conn, false, c.Root, toManager, string(message.Bytes())).Check()
}

// Activate brings a window to the front, and gives it the focus.
func (c *Conn) Activate(window xproto.Window) error {
	const fromPager = 2 // on the user's behalf, so not to be taken for focus stealing
	return c.AskManager(window, "_NET_ACTIVE_WINDOW", fromPager)
}
