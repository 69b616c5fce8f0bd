package service

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"regexp"

	"golang.org/x/sys/unix"

	"snapfall/internal/system/wayland"
)

// localDisplay matches the spellings of one display, such as ":0", ":0.0" and "unix:0".
var localDisplay = regexp.MustCompile(`^(?:unix)?:(\d{1,9})(?:\.0)?$`)

// Locate returns the address for this user and Wayland session or DISPLAY, in a folder that only the user can enter.
func Locate() (Address, error) {
	dir := socketFolder()
	if err := os.Mkdir(dir, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return "", fmt.Errorf("cannot make a folder for the socket: %w; check XDG_RUNTIME_DIR", err)
	}
	if !makePrivate(dir) {
		const advice = "remove it, or set XDG_RUNTIME_DIR"
		return "", fmt.Errorf("%s is not a folder of this user, so it cannot hold the socket; %s", dir, advice)
	}
	return Address(filepath.Join(dir, displayName())), nil
}

// displayName returns a short file name that stands for the Wayland session or the X display.
func displayName() string {
	if wayland.Active() {
		return shortHash(wayland.Socket())
	}
	display := os.Getenv("DISPLAY")
	if match := localDisplay.FindStringSubmatch(display); match != nil {
		return "x" + match[1]
	}
	return shortHash(display)
}

func socketFolder() string {
	const (
		maxSocketPath = 107
		maxRuntimeDir = maxSocketPath - len("/snapfall/0123456789ab.sock")
	)
	// The second is for cron and the like, which lack the session's variables.
	for _, dir := range []string{os.Getenv("XDG_RUNTIME_DIR"), fmt.Sprint("/run/user/", os.Getuid())} {
		info, err := os.Stat(dir)
		if err == nil && isOwnFolder(info) && filepath.IsAbs(dir) && len(dir) <= maxRuntimeDir {
			return filepath.Join(dir, "snapfall")
		}
	}
	return filepath.Join("/tmp", fmt.Sprint("snapfall-", os.Getuid()))
}

// peerUser returns the user ID of the process at the other end.
func peerUser(conn *net.UnixConn) (int, error) {
	raw, err := conn.SyscallConn()
	if err != nil {
		return 0, err
	}
	var peer *unix.Ucred
	var sockoptErr error
	err = raw.Control(func(fd uintptr) {
		peer, sockoptErr = unix.GetsockoptUcred(int(fd), unix.SOL_SOCKET, unix.SO_PEERCRED)
	})
	if err = errors.Join(err, sockoptErr); err != nil {
		return 0, err
	}
	return int(peer.Uid), nil
}
