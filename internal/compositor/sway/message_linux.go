package sway

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"snapfall/internal/compositor/internal/ipc"
)

// A message is the magic string, the payload's length, the message's kind and the payload.
const (
	magic      = "i3-ipc"
	headerSize = len(magic) + 8
)

type messageKind uint32

const (
	runCommand messageKind = 0
	subscribe  messageKind = 2
	getTree    messageKind = 4
	getVersion messageKind = 7

	workspaceEvent messageKind = 1 << 31
	windowEvent    messageKind = 1<<31 | 3
)

// windowEvents subscribes to those two.
const windowEvents = `["window", "workspace"]`

func send(conn io.Writer, kind messageKind, payload string) error {
	message := binary.NativeEndian.AppendUint32([]byte(magic), uint32(len(payload)))
	message = binary.NativeEndian.AppendUint32(message, uint32(kind))
	if _, err := conn.Write(append(message, payload...)); err != nil {
		return lost(err)
	}
	return nil
}

// receive returns the next message.
func receive(conn io.Reader) (messageKind, []byte, error) {
	header := make([]byte, headerSize)
	if _, err := io.ReadFull(conn, header); err != nil {
		return 0, nil, lost(err)
	}
	length := binary.NativeEndian.Uint32(header[len(magic):])
	if string(header[:len(magic)]) != magic || length > ipc.MaxReply {
		return 0, nil, errors.New("the socket in SWAYSOCK does not answer as sway does")
	}
	payload := make([]byte, length)
	if _, err := io.ReadFull(conn, payload); err != nil {
		return 0, nil, lost(err)
	}
	return messageKind(binary.NativeEndian.Uint32(header[len(magic)+4:])), payload, nil
}

func lost(cause error) error {
	return fmt.Errorf("the connection to sway is lost (%w); try again", cause)
}
