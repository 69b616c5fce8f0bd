package wayland

import (
	"encoding/binary"
	"errors"
	"os"
	"strings"

	"golang.org/x/sys/unix"
)

const headerBytes = 8

type request struct {
	data, rights []byte
	created      Object
}

// Arg is an argument of a request: a Uint, Text, Object, NewID or File.
type Arg interface{ put(r *request) }

type (
	// Uint also stands for an int that is not negative.
	Uint uint32
	// Text is a string.
	Text string
	// NewID is the object that the request makes.
	NewID struct{}
	// File is a file descriptor. A request has at most one.
	File int
)

func (n Uint) put(r *request)   { r.data = binary.NativeEndian.AppendUint32(r.data, uint32(n)) }
func (o Object) put(r *request) { Uint(o).put(r) }
func (NewID) put(r *request)    { r.created.put(r) }
func (f File) put(r *request)   { r.rights = unix.UnixRights(int(f)) }

func (t Text) put(r *request) {
	Uint(len(t) + 1).put(r)
	r.data = append(append(r.data, t...), make([]byte, 4-len(t)%4)...)
}

// Event is a message from the compositor. Its arguments are read in order.
type Event struct {
	Opcode uint16
	conn   *Conn
	data   []byte
}

func (e *Event) take(n uint64) []byte {
	if n > uint64(len(e.data)) {
		e.conn.lose(errors.New("a message is cut short"))
		return make([]byte, 4)
	}
	taken := e.data[:n]
	e.data = e.data[n:]
	return taken
}

// Uint reads a uint or an object.
func (e *Event) Uint() uint32 { return binary.NativeEndian.Uint32(e.take(4)) }

// Int reads an int.
func (e *Event) Int() int { return int(int32(e.Uint())) }

// Text reads a string.
func (e *Event) Text() string {
	text, _, _ := strings.Cut(string(e.take((uint64(e.Uint())+3)&^3)), "\x00")
	return text
}

// File reads a file descriptor, on which deadlines work. The caller closes it.
func (e *Event) File() (*os.File, bool) {
	c := e.conn
	if len(c.files) == 0 {
		return nil, false
	}
	fd := c.files[0]
	c.files = c.files[1:]
	_ = unix.SetNonblock(fd, true) // fails only for a bad descriptor, as its use then does
	return os.NewFile(uintptr(fd), "wayland"), true
}
