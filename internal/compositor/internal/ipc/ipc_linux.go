// Package ipc connects to the control socket of the compositor that this process shows on.
package ipc

import (
	"context"
	"errors"
	"fmt"
	"net"

	"golang.org/x/sys/unix"

	"snapfall/internal/compositor"
	"snapfall/internal/system/wayland"
)

// MaxReply bounds the answer to one request, in bytes.
const MaxReply = 64 << 20

// Connect connects to the socket at path.
//
// A variable that names a socket may be left over from another session, or come from the compositor around a nested
// one. That one's windows are not those on the screen, so a socket of another process is refused.
func Connect(path string) (net.Conn, error) {
	want, err := CompositorPID()
	if err != nil {
		return nil, err
	}
	conn, pid, err := dial(path)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", compositor.ErrUnavailable, err)
	}
	if pid != want {
		conn.Close()
		const reason = "belongs to another compositor than WAYLAND_DISPLAY"
		return nil, fmt.Errorf("%w: %s %s", compositor.ErrUnavailable, path, reason)
	}
	return conn, nil
}

// Exchange connects and calls talk. The connection is closed when talk returns or ctx ends.
func Exchange(ctx context.Context, path string, talk func(conn net.Conn) error) error {
	conn, err := Connect(path)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	return Talk(ctx, conn, talk)
}

// Talk calls talk, and closes the connection if ctx ends first.
func Talk(ctx context.Context, conn net.Conn, talk func(conn net.Conn) error) error {
	stop := context.AfterFunc(ctx, func() { _ = conn.Close() })
	defer stop()
	err := talk(conn)
	if err != nil && ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return err
}

// CompositorPID returns the process that listens on the session's Wayland socket.
func CompositorPID() (int32, error) {
	conn, pid, err := dial(wayland.Socket())
	if err != nil {
		return 0, fmt.Errorf("cannot reach the Wayland compositor; check WAYLAND_DISPLAY and XDG_RUNTIME_DIR (%w)", err)
	}
	return pid, conn.Close()
}

func dial(path string) (*net.UnixConn, int32, error) {
	conn, err := net.DialUnix("unix", nil, &net.UnixAddr{Name: path})
	if err != nil {
		return nil, 0, err
	}
	pid, err := peerPID(conn)
	if err != nil {
		return nil, 0, errors.Join(err, conn.Close())
	}
	return conn, pid, nil
}

func peerPID(conn *net.UnixConn) (int32, error) {
	raw, err := conn.SyscallConn()
	if err != nil {
		return 0, err
	}
	var peer *unix.Ucred
	var peerErr error
	err = raw.Control(func(fd uintptr) {
		peer, peerErr = unix.GetsockoptUcred(int(fd), unix.SOL_SOCKET, unix.SO_PEERCRED)
	})
	if err := errors.Join(err, peerErr); err != nil {
		return 0, err
	}
	return peer.Pid, nil
}
