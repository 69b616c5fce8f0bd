package service

import (
	"crypto/sha256"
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
	display := os.Getenv("DISPLAY")
	name := fmt.Sprintf("%.6x", sha256.Sum256([]byte(display)))
	if m := localDisplay.FindStringSubmatch(display); m != nil {
		name = "x" + m[1]
	}
	if wayland.Active() {
		name = fmt.Sprintf("%.6x", sha256.Sum256([]byte(wayland.Socket())))
	}
	dir := filepath.Join("/tmp", fmt.Sprint("snapfall-", os.Getuid()))
	// The second is for cron and the like, which lack the session's variables.
	for _, runtime := range []string{os.Getenv("XDG_RUNTIME_DIR"), fmt.Sprint("/run/user/", os.Getuid())} {
		const longest = 107 - len("/snapfall/0123456789ab.sock") // a socket's path is limited
		if info, err := os.Stat(runtime); err == nil && isOurs(info) && filepath.IsAbs(runtime) && len(runtime) <= longest {
			dir = filepath.Join(runtime, "snapfall")
			break
		}
	}
	if err := os.Mkdir(dir, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return "", fmt.Errorf("cannot make a folder for the socket: %w; check XDG_RUNTIME_DIR", err)
	}
	if info, err := os.Lstat(dir); err != nil || !isOurs(info) || os.Chmod(dir, 0o700) != nil {
		return "", fmt.Errorf("%s is not a folder of this user, so it cannot hold the socket; remove it, or set XDG_RUNTIME_DIR", dir)
	}
	return Address(filepath.Join(dir, name)), nil
}

// peerUser returns the user ID of the process at the other end.
func peerUser(conn *net.UnixConn) (int, error) {
	raw, err := conn.SyscallConn()
	if err != nil {
		return 0, err
	}
	var peer *unix.Ucred
	var askErr error
	err = raw.Control(func(fd uintptr) { peer, askErr = unix.GetsockoptUcred(int(fd), unix.SOL_SOCKET, unix.SO_PEERCRED) })
	if err = errors.Join(err, askErr); err != nil {
		return 0, err
	}
	return int(peer.Uid), nil
}
