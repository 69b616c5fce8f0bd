//go:build unix

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sys/unix"
)

// MoveNew renames a file unless the new name is taken. File systems differ in
// how they can promise that: NFS has only hard links, and some FUSE ones nothing.
func MoveNew(from, to string) error {
	err := renameExclusive(from, to)
	if !errors.Is(err, unix.EINVAL) && !errors.Is(err, errors.ErrUnsupported) {
		return err
	}
	err = os.Link(from, to)
	if err == nil {
		if err = os.Remove(from); err != nil {
			_ = os.Remove(to) // a move that fails leaves things as they were
		}
		return err
	}
	if errors.Is(err, fs.ErrExist) {
		return err
	}
	return renameLocked(from, to)
}

// renameLocked checks that the new name is free and then renames, while holding the folder's lock.
func renameLocked(from, to string) error {
	defer LockFolder(filepath.Dir(to))()
	if _, err := os.Lstat(to); err == nil {
		return fs.ErrExist
	}
	return os.Rename(from, to)
}

// LockFolder locks dir against other Snapfall processes, for a change that takes several steps. It returns without the
// lock if the file system has none, or if another process holds it for seconds, as a stopped one would.
func LockFolder(dir string) (unlock func()) {
	const (
		limit = 5 * time.Second
		pause = 2 * time.Millisecond
	)
	folder, err := os.Open(dir)
	if err != nil {
		return func() {}
	}
	for end := time.Now().Add(limit); time.Now().Before(end); time.Sleep(pause) {
		err := unix.Flock(int(folder.Fd()), unix.LOCK_EX|unix.LOCK_NB)
		if !errors.Is(err, unix.EWOULDBLOCK) {
			break
		}
	}
	return func() { _ = folder.Close() }
}

func isRunning(pid int) bool {
	return !errors.Is(unix.Kill(pid, 0), unix.ESRCH)
}
