package wayland

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"snapfall/internal/system/xconn"
)

// probeTimeout limits the wait for a compositor or an X server that is only being identified.
const probeTimeout = 2 * time.Second

// Socket returns the path at which the compositor listens.
func Socket() string {
	name := cmp.Or(os.Getenv("WAYLAND_DISPLAY"), "wayland-0")
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(cmp.Or(os.Getenv("XDG_RUNTIME_DIR"), fmt.Sprint("/run/user/", os.Getuid())), name)
}

// Active reports whether this process belongs to a Wayland session. It reports false
// if DISPLAY names a separate X server inside such a session, such as Xephyr or Xvfb.
func Active() bool {
	if os.Getenv("WAYLAND_DISPLAY") == "" && os.Getenv("XDG_SESSION_TYPE") != "wayland" {
		return false
	}
	return os.Getenv("DISPLAY") == "" || compositorOwnsDisplay() || !isPlainX()
}

// Reachable reports whether the compositor still listens.
func Reachable() bool {
	socket, err := dialSocket(Socket())
	return err == nil && socket.Close() == nil
}

// Offers reports whether the compositor has one of the interfaces. It reports false if there is no answer.
func Offers(interfaces ...string) bool {
	ctx, cancel := context.WithTimeout(context.Background(), probeTimeout)
	defer cancel()
	c, err := Dial(ctx)
	if err != nil {
		return false
	}
	defer c.Close()
	_, offered := c.Find(interfaces...)
	return offered
}

// compositorOwnsDisplay reports whether DISPLAY is the compositor's XWayland. It reads the X server's lock file,
// because connecting would start an XWayland that runs on demand.
func compositorOwnsDisplay() bool {
	name, _, _ := strings.Cut(strings.TrimPrefix(os.Getenv("DISPLAY"), ":"), ".")
	number, err := strconv.Atoi(name)
	if err != nil {
		return false
	}
	lock, err := os.ReadFile(fmt.Sprintf("/tmp/.X%d-lock", number))
	if err != nil {
		return false
	}
	fd, err := unix.Socket(unix.AF_UNIX, unix.SOCK_STREAM|unix.SOCK_CLOEXEC|unix.SOCK_NONBLOCK, 0)
	if err != nil {
		return false
	}
	defer func() { _ = unix.Close(fd) }()
	if unix.Connect(fd, &unix.SockaddrUnix{Name: Socket()}) != nil {
		return false
	}
	peer, err := unix.GetsockoptUcred(fd, unix.SOL_SOCKET, unix.SO_PEERCRED)
	return err == nil && strings.Trim(string(lock), " \n\x00") == fmt.Sprint(peer.Pid)
}

// isPlainX reports whether DISPLAY is an X server other than XWayland.
// xgb cannot be interrupted, so the goroutine outlives the call if the server does not answer.
func isPlainX() bool {
	plain := make(chan bool, 1)
	go func() {
		conn, err := xconn.Dial(nil)
		if err == nil {
			defer conn.Close()
		}
		plain <- err == nil && !conn.IsXwayland()
	}()
	select {
	case answer := <-plain:
		return answer
	case <-time.After(probeTimeout):
		return false
	}
}
