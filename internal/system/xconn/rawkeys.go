package xconn

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// KeyChange is a key going down or up on a keyboard.
type KeyChange struct {
	Code xproto.Keycode
	Down bool
	Time xproto.Timestamp
}

// WatchKeys reports the keyboards' own events, which go on while a grab has
// frozen the ordinary ones. These are XInput 2 events, which xgb cannot read,
// so they come over a bare connection to the local server.
func (c *Conn) WatchKeys(changed func(KeyChange)) (stop func(), err error) {
	if !c.Has(Input) {
		return nil, errors.New("the X server lacks XInput")
	}
	conn, err := net.Dial("unix", "/tmp/.X11-unix/X"+strconv.Itoa(c.DisplayNumber))
	if err != nil {
		return nil, fmt.Errorf("the X server is not on this machine: %w", err)
	}
	in := bufio.NewReader(conn)
	_ = conn.SetDeadline(time.Now().Add(2 * time.Second))
	if err := c.selectRawKeys(conn, in); err != nil {
		_ = conn.Close()
		return nil, fmt.Errorf("the X server does not report keys: %w", err)
	}
	_ = conn.SetDeadline(time.Time{})

	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		readRawKeys(in, changed)
	}()
	return func() {
		_ = conn.Close()
		<-stopped
	}, nil
}

// The first byte of a packet.
const (
	errorPacket  = 0
	replyPacket  = 1
	genericEvent = 35
)

// Event types of XInput 2.
const (
	rawKeyPress   = 13
	rawKeyRelease = 14
)

// readRawKeys reports key changes until the connection ends.
func readRawKeys(in io.Reader, changed func(KeyChange)) {
	for {
		packet, err := readPacket(in)
		if err != nil {
			return
		}
		// Each change comes at once from its own keyboard, and again from the master keyboard unless that is frozen.
		device := xgb.Get16(packet[10:])
		source := xgb.Get16(packet[20:])
		if packet[0] == genericEvent && device == source {
			changed(KeyChange{
				Code: xproto.Keycode(packet[16]),
				Down: xgb.Get16(packet[8:]) == rawKeyPress,
				Time: xproto.Timestamp(xgb.Get32(packet[12:])),
			})
		}
	}
}

// handshake sets up a bare connection, and skips the server's description of itself.
func handshake(out io.Writer, in io.Reader, display int) error {
	le := binary.LittleEndian
	name, secret := readAuthority(display)
	padded := func(b []byte) []byte { return append(b, make([]byte, xgb.Pad(len(b))-len(b))...) }
	hello := []byte{'l', 0, 11, 0, 0, 0} // little-endian, protocol 11.0
	hello = le.AppendUint16(hello, uint16(len(name)))
	hello = le.AppendUint16(hello, uint16(len(secret)))
	hello = append(padded(hello), name...)
	hello = append(padded(hello), secret...)
	if _, err := out.Write(padded(hello)); err != nil {
		return err
	}
	const accepted = 1
	var head [8]byte
	if _, err := io.ReadFull(in, head[:]); err != nil || head[0] != accepted {
		return cmp.Or(err, errors.New("the connection was refused"))
	}
	_, err := io.CopyN(io.Discard, in, 4*int64(le.Uint16(head[6:])))
	return err
}

func (c *Conn) selectRawKeys(conn net.Conn, in io.Reader) error {
	if err := handshake(conn, in, c.DisplayNumber); err != nil {
		return err
	}
	const (
		queryVersion  = 47
		selectEvents  = 46
		getInputFocus = 43
	)
	le := binary.LittleEndian
	xi := c.Extensions[string(Input)]
	// Ask for version 2.2. From 2.1 on, raw events also come during a grab.
	requests := []byte{xi, queryVersion, 2, 0, 2, 0, 2, 0}
	requests = append(requests, xi, selectEvents, 5, 0)
	requests = le.AppendUint32(requests, uint32(c.Root))
	requests = append(requests, 1, 0, 0, 0, 0, 0, 1, 0) // one mask, for all devices, of one word
	requests = le.AppendUint32(requests, 1<<rawKeyPress|1<<rawKeyRelease)
	// selectEvents has no reply, so the reply to this request confirms it.
	requests = append(requests, getInputFocus, 0, 1, 0)
	if _, err := conn.Write(requests); err != nil {
		return err
	}
	for replies := 0; replies < 2; {
		packet, err := readPacket(in)
		if err != nil || packet[0] == errorPacket {
			return cmp.Or(err, errors.New("it lacks XInput 2"))
		}
		if packet[0] == replyPacket {
			replies++
		}
	}
	return nil
}

// readPacket returns the fixed part of the next reply, error or event, and skips the rest.
func readPacket(in io.Reader) (packet [32]byte, err error) {
	_, err = io.ReadFull(in, packet[:])
	if err == nil && (packet[0] == replyPacket || packet[0] == genericEvent) {
		_, err = io.CopyN(io.Discard, in, 4*int64(xgb.Get32(packet[4:])))
	}
	return packet, err
}

// readAuthority finds the secret for a local display in the Xauthority file, a row
// of entries, each a family and four strings that have their length in front.
func readAuthority(display int) (name, secret []byte) {
	const (
		local = 256
		wild  = 65535
	)
	path := cmp.Or(os.Getenv("XAUTHORITY"), filepath.Join(os.Getenv("HOME"), ".Xauthority"))
	data, _ := os.ReadFile(path) // without the file there is no secret
	host, _ := os.Hostname()
	for in := bytes.NewBuffer(data); in.Len() > 2; {
		family := binary.BigEndian.Uint16(in.Next(2))
		var fields [4][]byte // address, display, name, secret
		for i := 0; i < len(fields) && in.Len() >= 2; i++ {
			fields[i] = in.Next(int(binary.BigEndian.Uint16(in.Next(2))))
		}
		isThisHost := family == wild || family == local && string(fields[0]) == host
		isThisDisplay := len(fields[1]) == 0 || string(fields[1]) == strconv.Itoa(display)
		if isThisHost && isThisDisplay {
			return fields[2], fields[3]
		}
	}
	return nil, nil
}
