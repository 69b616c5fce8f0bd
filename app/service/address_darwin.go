package service

import (
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// Locate returns the address for this user, who has one desktop. The temporary
// folders cannot be used: macOS clears old files from them, and would delete the locks.
func Locate() (Address, error) {
	support, err := os.UserConfigDir()
	dir := filepath.Join(support, "snapfall", "run")
	if err == nil {
		err = os.MkdirAll(dir, 0o700)
	}
	if err != nil {
		return "", fmt.Errorf("cannot make a folder for the socket: %w; check HOME", err)
	}
	if !makePrivate(dir) {
		return "", fmt.Errorf("%s is not a folder of this user, so it cannot hold the socket; remove it", dir)
	}
	return Address(filepath.Join(dir, "aqua")), nil
}

// peerUser returns the user ID of the process at the other end.
func peerUser(conn *net.UnixConn) (int, error) {
	raw, err := conn.SyscallConn()
	if err != nil {
		return 0, err
	}
	var peer *unix.Xucred
	var sockoptErr error
	err = raw.Control(func(fd uintptr) {
		peer, sockoptErr = unix.GetsockoptXucred(int(fd), unix.SOL_LOCAL, unix.LOCAL_PEERCRED)
	})
	if err = errors.Join(err, sockoptErr); err != nil {
		return 0, err
	}
	return int(peer.Uid), nil
}
