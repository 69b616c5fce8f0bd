package portal

import (
	"context"
	"fmt"
	"image"
	"net"
	"os"
	"strings"
	"time"

	"github.com/godbus/dbus/v5"

	"snapfall/capture"
	"snapfall/internal/system/bus"
	xdgportal "snapfall/internal/system/portal"
)

// session is a connection to the portal.
type session struct {
	conn *dbus.Conn
	// id is the name by which the portal knows the connection.
	id string
	// socket is that of conn, if it is known.
	socket *net.UnixConn
	// sweeps is Client.Sweeps. granted is set if the user is known to have allowed screenshots.
	sweeps, granted bool
}

// sharedSession returns the process's shared connection, once the portal has answered on it. Do not close it.
func sharedSession(ctx context.Context) (session, error) {
	conn, err := bus.Session(ctx)
	if err == nil {
		_, err = xdgportal.Version(ctx, conn, screenshotInterface)
	}
	if err == nil {
		return session{conn: conn}, nil
	}
	if ctx.Err() != nil {
		return session{}, context.Cause(ctx)
	}
	const advice = "install xdg-desktop-portal and its back end for your desktop"
	return session{}, fmt.Errorf("this desktop has no Screenshot portal (%w); %s", err, advice)
}

// dial gives up when ctx ends, but a connection that has been made outlasts ctx.
func (s *session) dial(ctx context.Context) error {
	lifetime, disconnect := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, disconnect)
	conn, socket, err := connectBus(lifetime)
	if !stop() {
		return context.Cause(ctx)
	}
	if err != nil {
		disconnect()
		return fmt.Errorf("%w (%w)", errFailed, err)
	}
	s.conn = conn
	s.socket = socket
	return nil
}

func (s session) close() {
	_ = s.conn.Close() // no reply is outstanding
}

// askAndTake waits for the user to answer the permission dialog.
func (s session) askAndTake(ctx context.Context) (*image.RGBA, error) {
	defer capture.AwaitUser(ctx)()
	userCtx, cancel := context.WithTimeoutCause(ctx, userTimeout, errUnanswered)
	defer cancel()
	start := time.Now()
	picture, err := s.take(userCtx)
	if err != nil || time.Since(start) < dialogFade || s.permission(userCtx, s.id) != capture.Granted {
		return picture, err
	}
	// The dialog may still be in that picture, so take another. The desktop does not ask twice.
	time.Sleep(dialogFade)
	timeoutCtx, cancel := context.WithTimeoutCause(ctx, timeout, errTimeout)
	defer cancel()
	return s.take(timeoutCtx)
}

func (s session) take(ctx context.Context) (*image.RGBA, error) {
	guard := s.guard(ctx)
	answered := false
	defer func() { guard.finish(answered) }()
	client := xdgportal.NewClient(s.conn)
	defer client.Close()
	const parentWindow = ""
	options := xdgportal.Values{"interactive": dbus.MakeVariant(false)}
	request, err := client.Send(guard.ctx, screenshotInterface+".Screenshot", options, parentWindow)
	switch {
	case err != nil && ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case xdgportal.IsError(err, xdgportal.ErrorNotAllowed):
		return nil, capture.ErrRefused
	case err != nil:
		return nil, fmt.Errorf("%w (%w)", errFailed, err)
	}

	response, err := request.Wait(guard.ctx)
	answered = err == nil
	switch {
	case err != nil && ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case err != nil:
		return nil, errFailed
	case response.Code == xdgportal.Success:
		uri, _ := response.Results["uri"].Value().(string)
		return readAndRemove(uri)
	// Any other code stands both for a denied permission and for a fault.
	case response.Code == xdgportal.Cancelled || s.permission(ctx, s.id) == capture.Denied:
		return nil, capture.ErrRefused
	default:
		return nil, errFailed
	}
}

// connectBus also returns the connection's socket, or nil if the bus has an unusual address.
func connectBus(ctx context.Context) (*dbus.Conn, *net.UnixConn, error) {
	name, isPlain := socketName(os.Getenv("DBUS_SESSION_BUS_ADDRESS"))
	if !isPlain {
		conn, err := dbus.ConnectSessionBus(dbus.WithContext(ctx))
		return conn, nil, err
	}
	socket, err := net.DialUnix("unix", nil, &net.UnixAddr{Net: "unix", Name: name})
	if err != nil {
		return nil, nil, err
	}
	conn, err := dbus.ConnectUnix(socket, dbus.WithContext(ctx))
	return conn, socket, err
}

// socketName returns the name to dial, for a bus address that is one Unix socket.
func socketName(address string) (string, bool) {
	pairs, isUnix := strings.CutPrefix(address, "unix:")
	if !isUnix || strings.Contains(pairs, ";") {
		return "", false
	}
	for pair := range strings.SplitSeq(pairs, ",") {
		key, escaped, _ := strings.Cut(pair, "=")
		value, err := dbus.UnescapeBusAddressValue(escaped)
		switch key {
		case "path":
			return value, err == nil
		case "abstract":
			return "@" + value, err == nil
		}
	}
	return "", false
}
