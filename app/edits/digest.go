package edits

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// isUntouched reports whether nothing has touched a file since it was described by saved, which may be nil.
func isUntouched(path string, saved fs.FileInfo) bool {
	current, err := os.Stat(path)
	if err != nil || saved == nil {
		return false
	}
	return os.SameFile(current, saved) && current.Size() == saved.Size() && current.ModTime().Equal(saved.ModTime())
}

// digest identifies a file's content. Modification times cannot: programs preserve them, and FAT rounds them.
type digest struct {
	// sum is zero if the file cannot be read.
	sum     [sha256.Size]byte
	missing bool
}

func digestOf(path string) digest {
	sum, err := checksum(path)
	return digest{sum: sum, missing: errors.Is(err, fs.ErrNotExist)}
}

func checksum(path string) (sum [sha256.Size]byte, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return sum, err
	}
	if !info.Mode().IsRegular() {
		return sum, fmt.Errorf("%s is not a regular file", path)
	}
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return sum, err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return sum, err
	}
	return [sha256.Size]byte(hash.Sum(nil)), nil
}
