//go:build unix

package textindex

import (
	"errors"
	"io/fs"
	"path/filepath"

	"golang.org/x/sys/unix"
)

func stat(path string) (info unix.Stat_t, err error) {
	for {
		// The Go runtime's signals interrupt calls on FUSE and network file systems.
		if err := unix.Stat(path, &info); !errors.Is(err, unix.EINTR) {
			return info, err
		}
	}
}

func stampOf(path string) (Stamp, error) {
	info, err := stat(path)
	if err != nil {
		return Stamp{}, &fs.PathError{Op: "stat", Path: path, Err: err}
	}
	return Stamp{Size: info.Size, Modified: info.Mtim.Nano(), Changed: info.Ctim.Nano(), Inode: info.Ino}, nil
}

// isMounted reports whether dir is the top of a file system.
func isMounted(dir string) bool {
	info, err := stat(dir)
	if err != nil {
		return false
	}
	parent, err := stat(filepath.Dir(dir))
	return dir == "/" || err != nil || parent.Dev != info.Dev
}
