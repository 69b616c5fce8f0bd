package atomicfile

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

const (
	// directFrom is the size from which a file bypasses the page cache. A file is synced at once, so the cache saves no
	// waiting, and filling new pages of it can take several times as long as the disk does.
	directFrom = 2 << 20
	// directBytes is the most that one direct write takes. Each waits for the disk, and then for a free core.
	directBytes = 4 << 20
	// sectorBytes is what the size of a direct write is a multiple of.
	sectorBytes = 4096
)

// writePieces writes a new file's content.
func writePieces(file *os.File, data [][]byte) error {
	size := 0
	for _, piece := range data {
		size += len(piece)
	}
	if size < directFrom || !suitsDirectWrites(file) {
		return WriteAll(file, data...)
	}
	return writeDirect(file, data)
}

// suitsDirectWrites is false for network and FUSE file systems, where each write would wait for a server.
func suitsDirectWrites(file *os.File) bool {
	var system unix.Statfs_t
	if err := unix.Fstatfs(int(file.Fd()), &system); err != nil {
		return false
	}
	return system.Type == unix.EXT4_SUPER_MAGIC || system.Type == unix.XFS_SUPER_MAGIC
}

// writeDirect writes past the page cache, except for an end that does not fill a sector.
func writeDirect(file *os.File, data [][]byte) error {
	// A mapping is aligned as direct writes need, and goes back to the system at once.
	buffer, err := unix.Mmap(-1, 0, directBytes, unix.PROT_READ|unix.PROT_WRITE,
		unix.MAP_PRIVATE|unix.MAP_ANONYMOUS|unix.MAP_POPULATE)
	if err != nil {
		return WriteAll(file, data...)
	}
	defer func() { _ = unix.Munmap(buffer) }() // fails only for an address that is not mapped

	_ = setDirect(file, true) // if it is refused, the same writes go through the cache
	filled := 0
	for _, piece := range data {
		for len(piece) > 0 {
			copied := copy(buffer[filled:], piece)
			piece = piece[copied:]
			filled += copied
			if filled < len(buffer) {
				break
			}
			if err := writeAligned(file, buffer); err != nil {
				return err
			}
			filled = 0
		}
	}
	sectors := filled &^ (sectorBytes - 1)
	if err := writeAligned(file, buffer[:sectors]); err != nil {
		return err
	}
	return writeCached(file, buffer[sectors:filled])
}

// writeAligned turns to the cache if a direct write is refused, as it is after one that was cut short.
func writeAligned(file *os.File, data []byte) error {
	written, err := file.Write(data)
	if errors.Is(err, unix.EINVAL) {
		return writeCached(file, data[written:])
	}
	return err
}

func writeCached(file *os.File, data []byte) error {
	if err := setDirect(file, false); err != nil {
		return err
	}
	return WriteAll(file, data)
}

func setDirect(file *os.File, direct bool) error {
	flags := 0
	if direct {
		flags = unix.O_DIRECT
	}
	_, err := unix.FcntlInt(file.Fd(), unix.F_SETFL, flags)
	return os.NewSyscallError("fcntl", err)
}
