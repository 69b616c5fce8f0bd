package xconn

import (
	"sync"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/composite"
	"github.com/jezek/xgb/damage"
	"github.com/jezek/xgb/randr"
	"github.com/jezek/xgb/shape"
	"github.com/jezek/xgb/shm"
	"github.com/jezek/xgb/xfixes"
	"github.com/jezek/xgb/xproto"
)

// Extension is the name of an X extension.
type Extension string

// The extensions that Snapfall asks for.
const (
	SharedMemory Extension = "MIT-SHM"
	RandR        Extension = "RANDR"
	Fixes        Extension = "XFIXES"
	Shape        Extension = "SHAPE"
	Damage       Extension = "DAMAGE"
	Composite    Extension = "Composite"
	Render       Extension = "RENDER"
	Input        Extension = "XInputExtension"
	Keyboard     Extension = "XKEYBOARD"
	Test         Extension = "XTEST"
	Xwayland     Extension = "XWAYLAND"
)

// registered guards xgb's process-wide tables of event decoders. Its Init
// functions write them with no lock while every connection reads them, so Init
// runs only on the first connection, before any event can arrive.
var registered sync.Once

func (c *Conn) enableExtensions() {
	registered.Do(func() {
		for _, register := range []func(*xgb.Conn) error{shm.Init, randr.Init, xfixes.Init, shape.Init, damage.Init} {
			_ = register(c.Conn) // a missing extension shows in Has
		}
	})
	cookies := map[Extension]xproto.QueryExtensionCookie{}
	names := []Extension{SharedMemory, RandR, Fixes, Shape, Damage, Composite, Render, Input, Keyboard, Test, Xwayland}
	for _, name := range names {
		cookies[name] = xproto.QueryExtension(c.Conn, uint16(len(name)), string(name))
	}
	for name, cookie := range cookies {
		if reply, err := cookie.Reply(); err == nil && reply.Present {
			c.Extensions[string(name)] = reply.MajorOpcode
		}
	}
	// These refuse all requests until the client has said which version it speaks.
	if c.Has(Fixes) {
		xfixes.QueryVersion(c.Conn, 4, 0)
	}
	if c.Has(Composite) {
		composite.QueryVersion(c.Conn, 0, 4)
	}
	if c.Has(Damage) {
		damage.QueryVersion(c.Conn, 1, 1)
	}
}

// Has reports whether the server offers an extension. xgb panics on a request to one that it does not.
func (c *Conn) Has(name Extension) bool {
	_, ok := c.Extensions[string(name)]
	return ok
}
