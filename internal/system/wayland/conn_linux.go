// Package wayland owns talking to a Wayland compositor: telling whether the
// session is one, the wire protocol, and the list of outputs.
package wayland

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"net"
	"slices"

	"golang.org/x/sys/unix"
)

// Object is the number of something that both ends know.
type Object uint32

const display Object = 1

// Global is something that the compositor offers.
type Global struct {
	Interface     string
	name, version uint32
}

// Conn is a connection for one job. It belongs to one goroutine, on which its
// handlers run; only Close may be called from another.
type Conn struct {
	Globals []Global

	socket   *net.UnixConn
	registry Object
	last     Object
	handlers map[Object]func(*Event)
	unread   []byte
	files    []int
	// err is the first failure. Requests after it do nothing, and Until returns it.
	err error
}

// Dial connects to the session's compositor and lists what it offers.
func Dial(ctx context.Context) (*Conn, error) { return DialAt(ctx, Socket()) }

// DialAt is Dial for the compositor at a path.
func DialAt(ctx context.Context, path string) (*Conn, error) {
	socket, err := dial(path)
	if err != nil {
		return nil, err
	}
	c := &Conn{socket: socket, last: display, handlers: map[Object]func(*Event){}}
	const (
		getRegistry   = 1
		protocolError = 0
		global        = 0
	)
	c.handlers[display] = func(e *Event) {
		if e.Opcode == protocolError {
			_ = e.Uint()
			_ = e.Uint()
			c.fail(fmt.Errorf("the Wayland compositor refused a request: %s", e.Text()))
		}
	}
	c.registry = c.Create(display, getRegistry, func(e *Event) {
		if e.Opcode == global {
			c.Globals = append(c.Globals, Global{name: e.Uint(), Interface: e.Text(), version: e.Uint()})
		}
	}, NewID{})
	if err := c.Sync(ctx); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func dial(path string) (*net.UnixConn, error) {
	socket, err := net.DialUnix("unix", nil, &net.UnixAddr{Name: path})
	if err != nil {
		return nil, fmt.Errorf("cannot reach the Wayland compositor; check WAYLAND_DISPLAY and XDG_RUNTIME_DIR (%w)", err)
	}
	return socket, nil
}

// Close ends the connection, and the compositor drops all that was made on it.
func (c *Conn) Close() { _ = c.socket.Close() }

// Find returns the first of the named interfaces that is offered.
func (c *Conn) Find(interfaces ...string) (Global, bool) {
	for _, name := range interfaces {
		if i := slices.IndexFunc(c.Globals, func(g Global) bool { return g.Interface == name }); i >= 0 {
			return c.Globals[i], true
		}
	}
	return Global{}, false
}

// Bind starts using a global, at the given version or the highest below it. handle may be nil.
func (c *Conn) Bind(g Global, version uint32, handle func(*Event)) Object {
	const bind = 0
	return c.Create(c.registry, bind, handle, Uint(g.name), Text(g.Interface), Uint(min(version, g.version)), NewID{})
}

// Create sends a request that makes an object, whose place among args is marked by NewID.
func (c *Conn) Create(parent Object, opcode uint16, handle func(*Event), args ...Arg) Object {
	c.last++
	c.handlers[c.last] = handle
	c.Send(parent, opcode, args...)
	return c.last
}

// Handle has the events of an object that the compositor has made go to handle.
func (c *Conn) Handle(id Object, handle func(*Event)) { c.handlers[id] = handle }

// Send sends a request. A failure shows in the next Until.
func (c *Conn) Send(to Object, opcode uint16, args ...Arg) {
	if c.err != nil {
		return
	}
	r := request{data: make([]byte, headerBytes), created: c.last}
	for _, arg := range args {
		arg.put(&r)
	}
	binary.NativeEndian.PutUint32(r.data, uint32(to))
	binary.NativeEndian.PutUint32(r.data[4:], uint32(len(r.data))<<16|uint32(opcode))
	if _, _, err := c.socket.WriteMsgUnix(r.data, r.rights, nil); err != nil {
		c.lose(err)
	}
}

// Sync returns when the compositor has dealt with every request so far.
func (c *Conn) Sync(ctx context.Context) error {
	const sync = 0
	done := false
	c.Create(display, sync, func(*Event) { done = true }, NewID{})
	return c.Until(ctx, func() bool { return done })
}

// Until handles events until done reports true. The end of ctx ends the connection.
func (c *Conn) Until(ctx context.Context, done func() bool) error {
	defer context.AfterFunc(ctx, c.Close)()
	for c.err == nil && !done() {
		if !c.handleNext() {
			c.receive()
		}
	}
	if c.err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return c.err
}

func (c *Conn) handleNext() bool {
	if len(c.unread) < headerBytes {
		return false
	}
	from := Object(binary.NativeEndian.Uint32(c.unread))
	word := binary.NativeEndian.Uint32(c.unread[4:])
	size := int(word >> 16)
	if size < headerBytes {
		c.lose(errors.New("a message is too short"))
		return true
	} else if size > len(c.unread) {
		return false
	}
	event := Event{Opcode: uint16(word), conn: c, data: c.unread[headerBytes:size]}
	c.unread = c.unread[size:]
	if handle := c.handlers[from]; handle != nil {
		handle(&event)
	}
	return true
}

func (c *Conn) receive() {
	const mostFiles = 28 // as libwayland sends at once
	data := make([]byte, 4096)
	control := make([]byte, unix.CmsgSpace(4*mostFiles))
	n, controlBytes, _, _, err := c.socket.ReadMsgUnix(data, control)
	if err != nil {
		c.lose(err)
		return
	}
	c.unread = append(c.unread, data[:n]...)
	messages, _ := unix.ParseSocketControlMessage(control[:controlBytes]) // the kernel wrote them
	for _, m := range messages {
		files, _ := unix.ParseUnixRights(&m)
		c.files = append(c.files, files...)
	}
}

func (c *Conn) lose(cause error) {
	c.fail(fmt.Errorf("the connection to the Wayland compositor is lost (%w); try again", cause))
}

func (c *Conn) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}
