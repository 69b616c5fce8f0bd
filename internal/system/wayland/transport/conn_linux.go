// Package transport carries Wayland messages and file descriptors over the compositor's socket. It knows no
// interface: the generated bindings in package protocol are built on it.
package transport

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"net"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// displayID is the one object that exists when a connection starts.
	displayID = 1
	// headerSize is that of a message's first two words: the object, then the size and the opcode.
	headerSize = 8
	// readSize and maxFilesPerRead are as much as libwayland sends at once.
	readSize        = 4096
	maxFilesPerRead = 28
)

// Proxy refers to an object of a connection. It is comparable, and its zero value is the null object.
type Proxy struct {
	conn *Conn
	id   uint32
}

// Conn is a connection to a compositor. It belongs to one goroutine, on which its
// handlers run; only Close and Wake may be called from another.
type Conn struct {
	socket   *net.UnixConn
	lastID   uint32
	handlers map[uint32]func(*Event)
	// freeIDs are those of deleted objects, if reusesIDs is set.
	freeIDs   []uint32
	reusesIDs bool
	// unread and files have been received, but not yet given to a handler.
	unread []byte
	files  []int
	// err is the first failure. Requests after it do nothing, and DispatchUntil returns it.
	err error
}

// New takes over a connected socket.
func New(socket *net.UnixConn) *Conn {
	return &Conn{
		socket:   socket,
		lastID:   displayID,
		handlers: map[uint32]func(*Event){},
	}
}

// Display returns the wl_display, from which all other objects are made.
func (c *Conn) Display() Proxy { return Proxy{c, displayID} }

// Close ends the connection. The compositor then destroys all of its objects.
func (c *Conn) Close() { _ = c.socket.Close() }

// Wake makes DispatchUntil ask its condition again, without waiting for an event. It counts for the next call too.
func (c *Conn) Wake() { _ = c.socket.SetReadDeadline(time.Unix(1, 0)) } // fails only once it is closed

// SetHandler sends an object's events to handle. Events of an object without a handler are dropped.
func SetHandler(object Proxy, handle func(*Event)) { object.conn.handlers[object.id] = handle }

// RemoveHandler frees the handler of an object that no longer exists.
func (c *Conn) RemoveHandler(id uint32) {
	delete(c.handlers, id)
	if c.reusesIDs {
		c.freeIDs = append(c.freeIDs, id)
	}
}

// ReuseIDs gives new objects the numbers of deleted ones, so that the compositor's table of them does not grow.
// The proxy of a deleted object may then equal that of a new one.
func (c *Conn) ReuseIDs() { c.reusesIDs = true }

func (c *Conn) newID() uint32 {
	if last := len(c.freeIDs) - 1; last >= 0 {
		id := c.freeIDs[last]
		c.freeIDs = c.freeIDs[:last]
		return id
	}
	c.lastID++
	return c.lastID
}

// Fail makes DispatchUntil return err, unless the connection has already failed.
func (c *Conn) Fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

func (c *Conn) failAsLost(cause error) {
	c.Fail(fmt.Errorf("the connection to the Wayland compositor is lost (%w); try again", cause))
}

// DispatchUntil handles events until done reports true. If ctx ends first, the connection is closed.
func (c *Conn) DispatchUntil(ctx context.Context, done func() bool) error {
	stop := context.AfterFunc(ctx, c.Close)
	defer stop()
	for c.err == nil && !done() {
		dispatched := c.dispatchNext()
		if !dispatched {
			c.receive()
		}
	}
	if c.err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return c.err
}

// dispatchNext handles one event. It reports false if more bytes must be received first.
func (c *Conn) dispatchNext() bool {
	if len(c.unread) < headerSize {
		return false
	}
	sender := binary.NativeEndian.Uint32(c.unread)
	sizeAndOpcode := binary.NativeEndian.Uint32(c.unread[4:])
	size := int(sizeAndOpcode >> 16)
	if size < headerSize {
		c.failAsLost(errors.New("a message is too short"))
		return true
	}
	if size > len(c.unread) {
		return false
	}
	event := Event{Opcode: uint16(sizeAndOpcode), conn: c, data: c.unread[headerSize:size]}
	c.unread = c.unread[size:]
	if handle := c.handlers[sender]; handle != nil {
		handle(&event)
	}
	return true
}

func (c *Conn) receive() {
	data := make([]byte, readSize)
	control := make([]byte, unix.CmsgSpace(4*maxFilesPerRead))
	dataSize, controlSize, _, _, err := c.socket.ReadMsgUnix(data, control)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		_ = c.socket.SetReadDeadline(time.Time{}) // if it is closed, the next read tells
		return
	}
	if err != nil {
		c.failAsLost(err)
		return
	}
	c.unread = append(c.unread, data[:dataSize]...)
	messages, _ := unix.ParseSocketControlMessage(control[:controlSize]) // the kernel wrote them
	for _, message := range messages {
		files, _ := unix.ParseUnixRights(&message)
		c.files = append(c.files, files...)
	}
}
