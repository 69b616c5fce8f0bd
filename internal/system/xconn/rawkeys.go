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
		for packet, err := readPacket(in); err == nil; packet, err = readPacket(in) {
			// Each change comes from its keyboard at once, and again from their sum when that is not frozen.
			kind := xgb.Get16(packet[8:])
			device := xgb.Get16(packet[10:])
			source := xgb.Get16(packet[20:])
			if packet[0] == genericEvent && device == source {
				changed(KeyChange{xproto.Keycode(packet[16]), kind == rawKeyPress, xproto.Timestamp(xgb.Get32(packet[12:]))})
			}
		}
	}()
	return func() {
		_ = conn.Close()
		<-stopped
	}, nil
}

const (
	genericEvent  = 35
	rawKeyPress   = 13
	rawKeyRelease = 14
)

func (c *Conn) selectRawKeys(conn net.Conn, in io.Reader) error {
	le := binary.LittleEndian
	name, secret := authority(c.DisplayNumber)
	padded := func(b []byte) []byte { return append(b, make([]byte, xgb.Pad(len(b))-len(b))...) }
	hello := le.AppendUint16(le.AppendUint16([]byte{'l', 0, 11, 0, 0, 0}, uint16(len(name))), uint16(len(secret)))
	if _, err := conn.Write(padded(append(padded(append(padded(hello), name...)), secret...))); err != nil {
		return err
	}
	var head [8]byte
	if _, err := io.ReadFull(in, head[:]); err != nil || head[0] != 1 {
		return cmp.Or(err, errors.New("the connection was refused"))
	}
	if _, err := io.CopyN(io.Discard, in, 4*int64(le.Uint16(head[6:]))); err != nil {
		return err
	}

	const (
		queryVersion  = 47
		selectEvents  = 46
		getInputFocus = 43
	)
	xi := c.Extensions[string(Input)]
	requests := []byte{xi, queryVersion, 2, 0, 2, 0, 2, 0, xi, selectEvents, 5, 0}       // from 2.1 on, they also come during a grab
	requests = append(le.AppendUint32(requests, uint32(c.Root)), 1, 0, 0, 0, 0, 0, 1, 0) // one mask, for all devices, of one word
	requests = append(le.AppendUint32(requests, 1<<rawKeyPress|1<<rawKeyRelease), getInputFocus, 0, 1, 0)
	if _, err := conn.Write(requests); err != nil {
		return err
	}
	for replies := 0; replies < 2; {
		packet, err := readPacket(in)
		if err != nil || packet[0] == 0 {
			return cmp.Or(err, errors.New("it lacks XInput 2"))
		} else if packet[0] == 1 {
			replies++
		}
	}
	return nil
}

// readPacket returns the fixed part of the next reply, error or event, and skips the rest.
func readPacket(in io.Reader) (packet [32]byte, err error) {
	_, err = io.ReadFull(in, packet[:])
	if err == nil && (packet[0] == 1 || packet[0] == genericEvent) {
		_, err = io.CopyN(io.Discard, in, 4*int64(xgb.Get32(packet[4:])))
	}
	return packet, err
}

// authority finds the secret for a local display in the Xauthority file, a row
// of entries, each a family and four strings that have their length in front.
func authority(display int) (name, secret []byte) {
	const (
		local = 256
		wild  = 65535
	)
	data, _ := os.ReadFile(cmp.Or(os.Getenv("XAUTHORITY"), filepath.Join(os.Getenv("HOME"), ".Xauthority"))) // no file, no secret
	host, _ := os.Hostname()
	for in := bytes.NewBuffer(data); in.Len() > 2; {
		family := binary.BigEndian.Uint16(in.Next(2))
		var fields [4][]byte // address, display, name, secret
		for i := 0; i < len(fields) && in.Len() >= 2; i++ {
			fields[i] = in.Next(int(binary.BigEndian.Uint16(in.Next(2))))
		}
		if (family == wild || family == local && string(fields[0]) == host) && (len(fields[1]) == 0 || string(fields[1]) == strconv.Itoa(display)) {
			return fields[2], fields[3]
		}
	}
	return nil, nil
}
