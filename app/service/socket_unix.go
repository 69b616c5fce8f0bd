//go:build unix

package service

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"syscall"
)

func (a Address) socket() string { return string(a) + ".sock" }

// listen may be called only by the holder of the instance lock.
func (a Address) listen() (net.Listener, error) {
	_ = os.RemoveAll(a.socket()) // if it stays, listening fails with the reason
	return net.Listen("unix", a.socket())
}

func (a Address) dial() (net.Conn, error) {
	conn, err := net.DialUnix("unix", nil, &net.UnixAddr{Name: a.socket(), Net: "unix"})
	if errors.Is(err, syscall.EAGAIN) { // its queue of connections is full
		return nil, ErrSilent
	}
	if err != nil {
		return nil, ErrNotRunning
	}
	if !comesFrom(conn, os.Getuid()) {
		_ = conn.Close()
		return nil, fmt.Errorf("%s belongs to another user; remove it", a.socket())
	}
	return conn, nil
}

// comesFrom reports whether the process at the other end is that user's.
func comesFrom(conn net.Conn, user int) bool {
	peer, err := peerUser(conn.(*net.UnixConn))
	return err == nil && peer == user
}

func isOwnFolder(info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && info.IsDir() && int(stat.Uid) == os.Getuid()
}

// makePrivate closes a folder to other users. It fails for a link, and for a folder that is not this user's.
func makePrivate(dir string) bool {
	info, err := os.Lstat(dir)
	return err == nil && isOwnFolder(info) && os.Chmod(dir, 0o700) == nil
}
