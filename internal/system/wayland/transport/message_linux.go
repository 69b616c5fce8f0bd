package transport

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

// Fixed is a number in units of 1/FixedScale.
type Fixed int32

// FixedScale is the Fixed that stands for 1.
const FixedScale = 256

// Request is a message to the compositor. Its arguments are added in order.
type Request struct {
	target Proxy
	opcode uint16
	data   []byte
	files  []int
}

// NewRequest starts a request to an object, which must not be the null object.
func NewRequest(target Proxy, opcode uint16) *Request {
	return &Request{target: target, opcode: opcode, data: make([]byte, headerSize)}
}

// Uint adds a uint.
func (r *Request) Uint(n uint32) { r.data = binary.NativeEndian.AppendUint32(r.data, n) }

// Int adds an int, which must fit in 32 bits.
func (r *Request) Int(n int) { r.Uint(uint32(n)) }

// Fixed adds a fixed-point number.
func (r *Request) Fixed(n Fixed) { r.Uint(uint32(n)) }

// Object adds an existing object, or the null object.
func (r *Request) Object(object Proxy) { r.Uint(object.id) }

// NewObject adds the object that the request creates, and returns it.
func (r *Request) NewObject() Proxy {
	conn := r.target.conn
	id := conn.newID()
	r.Uint(id)
	return Proxy{conn, id}
}

// Array adds bytes.
func (r *Request) Array(data []byte) {
	r.Uint(uint32(len(data)))
	r.data = append(r.data, data...)
	padding := -len(data) & 3
	r.data = append(r.data, make([]byte, padding)...)
}

// Text adds a string.
func (r *Request) Text(text string) { r.Array([]byte(text + "\x00")) }

// OptionalText adds a string, or null if it is empty.
func (r *Request) OptionalText(text string) {
	if text == "" {
		r.Array(nil)
		return
	}
	r.Text(text)
}

// File adds a file descriptor, which the caller may close after Send.
func (r *Request) File(fd int) { r.files = append(r.files, fd) }

// Send sends the request. A failure is returned by the next DispatchUntil.
func (r *Request) Send() {
	conn := r.target.conn
	if conn.err != nil {
		return
	}
	binary.NativeEndian.PutUint32(r.data, r.target.id)
	binary.NativeEndian.PutUint32(r.data[4:], uint32(len(r.data))<<16|uint32(r.opcode))
	var rights []byte
	if len(r.files) > 0 {
		rights = unix.UnixRights(r.files...)
	}
	if _, _, err := conn.socket.WriteMsgUnix(r.data, rights, nil); err != nil {
		conn.failAsLost(err)
	}
}

// Event is a message from the compositor. Its arguments are read in order, and then it is given to Deliver.
// Reading an argument that is missing fails the connection.
type Event struct {
	Opcode uint16
	conn   *Conn
	data   []byte
	files  []*os.File
}

// Deliver calls handle with the arguments that were read from an event. If handle is nil, or the event was
// incomplete, it closes the event's files instead.
func Deliver[T any](e *Event, handle func(T), arguments T) {
	if handle != nil && e.conn.err == nil {
		handle(arguments)
		return
	}
	for _, file := range e.files {
		_ = file.Close()
	}
}

func (e *Event) failAsIncomplete() { e.conn.failAsLost(errors.New("a message is cut short")) }

// take returns the next size bytes and skips their padding. It returns nil if there are too few.
func (e *Event) take(size uint32) []byte {
	padded := (uint64(size) + 3) &^ 3
	if padded > uint64(len(e.data)) {
		e.failAsIncomplete()
		return nil
	}
	taken := e.data[:size]
	e.data = e.data[padded:]
	return taken
}

// Uint reads a uint.
func (e *Event) Uint() uint32 {
	word := e.take(4)
	if word == nil {
		return 0
	}
	return binary.NativeEndian.Uint32(word)
}

// Int reads an int.
func (e *Event) Int() int { return int(int32(e.Uint())) }

// Fixed reads a fixed-point number.
func (e *Event) Fixed() Fixed { return Fixed(e.Uint()) }

// Object reads an object, which may be null or one that the compositor has just created.
func (e *Event) Object() Proxy {
	id := e.Uint()
	if id == 0 {
		return Proxy{}
	}
	return Proxy{e.conn, id}
}

// Array reads bytes.
func (e *Event) Array() []byte { return bytes.Clone(e.take(e.Uint())) }

// Text reads a string. Null is read as an empty one.
func (e *Event) Text() string {
	text, _, _ := strings.Cut(string(e.take(e.Uint())), "\x00")
	return text
}

// File reads a file descriptor, on which deadlines work. The event's handler closes it.
func (e *Event) File() *os.File {
	if len(e.conn.files) == 0 {
		e.failAsIncomplete()
		return nil
	}
	fd := e.conn.files[0]
	e.conn.files = e.conn.files[1:]
	_ = unix.SetNonblock(fd, true) // fails only for a bad descriptor, whose use then fails too
	file := os.NewFile(uintptr(fd), "wayland")
	e.files = append(e.files, file)
	return file
}
