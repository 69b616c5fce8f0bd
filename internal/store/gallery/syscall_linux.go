package gallery

import (
	"bytes"
	"encoding/binary"
	"errors"
	"iter"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// dirents yields the name and type of each entry in a buffer that getdents has filled.
func dirents(listing []byte) iter.Seq2[[]byte, byte] {
	const (
		lengthAt = unsafe.Offsetof(unix.Dirent{}.Reclen)
		kindAt   = unsafe.Offsetof(unix.Dirent{}.Type)
		nameAt   = unsafe.Offsetof(unix.Dirent{}.Name)
	)
	return func(yield func([]byte, byte) bool) {
		for len(listing) > 0 {
			length := binary.NativeEndian.Uint16(listing[lengthAt:])
			name, _, _ := bytes.Cut(listing[nameAt:length], []byte{0})
			if len(name) > 0 && !yield(name, listing[kindAt]) {
				return
			}
			listing = listing[length:]
		}
	}
}

// statFile returns a file's time and size, following links. ok is false for anything but a regular file. The name must
// end in a zero byte, so that the kernel can read it in place; package unix would copy it.
func statFile(dir int, name string) (written time.Time, size int64, ok bool) {
	const wanted = unix.STATX_TYPE | unix.STATX_MTIME | unix.STATX_SIZE
	var x unix.Statx_t
	_, _, errno := unix.Syscall6(unix.SYS_STATX,
		uintptr(dir), uintptr(unsafe.Pointer(unsafe.StringData(name))), 0, wanted, uintptr(unsafe.Pointer(&x)), 0)
	if errno == 0 {
		return time.Unix(x.Mtime.Sec, int64(x.Mtime.Nsec)), int64(x.Size), x.Mode&unix.S_IFMT == unix.S_IFREG
	}
	// Old kernels and some sandboxes lack statx.
	stat, err := statAt(dir, name[:len(name)-1], 0)
	return time.Unix(stat.Mtim.Unix()), stat.Size, err == nil && stat.Mode&unix.S_IFMT == unix.S_IFREG
}

// isFolder asks for an entry's type, for file systems whose listings leave it out.
func isFolder(dir int, name string) bool {
	stat, err := statAt(dir, name, unix.AT_SYMLINK_NOFOLLOW)
	return err == nil && stat.Mode&unix.S_IFMT == unix.S_IFDIR
}

func statAt(dir int, name string, flags int) (unix.Stat_t, error) {
	return retry(func() (stat unix.Stat_t, err error) {
		err = unix.Fstatat(dir, name, &stat, flags)
		return stat, err
	})
}

// retry repeats a call that was interrupted. The Go runtime's signals do that on FUSE and network file systems.
func retry[T any](call func() (T, error)) (T, error) {
	for {
		if result, err := call(); !errors.Is(err, unix.EINTR) {
			return result, err
		}
	}
}
