package portalfile

import (
	"fmt"
	"io"
	"net"
	"os"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/internal/system/portal"
)

// sweepTimeout is how late the portal's answer may come. Closing the connection then withdraws the request.
const sweepTimeout = time.Minute

// Sweep waits for the answer on the connection that a Guard has passed on, and removes the file that it names.
// sender is the portal's unique name on the bus.
func Sweep(sender string) error {
	conn, err := net.FileConn(os.NewFile(socketFD, "bus"))
	if err != nil {
		return fmt.Errorf("%s is for Snapfall's own use: %w", SweepArgument, err)
	}
	defer func() { _ = conn.Close() }()
	if err := conn.SetReadDeadline(time.Now().Add(sweepTimeout)); err != nil {
		return err
	}
	return sweep(conn, sender)
}

func sweep(messages io.Reader, sender string) error {
	for {
		message, err := dbus.DecodeMessage(messages)
		if err != nil {
			return err
		}
		isResponse := message.Type == dbus.TypeSignal && message.Headers[dbus.FieldMember].Value() == "Response"
		// Any program can send us a signal, and must not get a file removed that way.
		if !isResponse || message.Headers[dbus.FieldSender].Value() != sender {
			continue
		}
		var response portal.Response
		if err := dbus.Store(message.Body, &response.Code, &response.Results); err != nil {
			return err
		}
		uri, _ := response.Results["uri"].Value().(string)
		if path, isLocal := portal.LocalPath(uri); isLocal {
			return Remove(path)
		}
		return nil
	}
}

// Remove removes the portal's file, but no link, folder or device.
func Remove(path string) error {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return err
	}
	return os.Remove(path)
}
