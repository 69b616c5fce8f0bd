package textindex

import (
	"crypto/sha256"
	"errors"
	"io"
	"os"
)

// ErrChanged says that a file is no longer the one that was listed.
var ErrChanged = errors.New("the file has changed")

// Stamp tells the versions of a file apart, even if a program has kept its size and put its time back.
type Stamp struct {
	Size int64
	// Modified is when the content was written, which any program can set. Changed is when the file system last saw
	// any change to the file. Both are in the system's units.
	Modified, Changed int64
	Inode             uint64
}

// File is one version of a picture's file.
type File struct {
	// Path is absolute.
	Path  string
	Stamp Stamp
}

// Digest is a SHA-256 sum.
type Digest [sha256.Size]byte

// Stat returns the version that is at path now. It follows links.
func Stat(path string) (File, error) {
	stamp, err := stampOf(path)
	return File{Path: path, Stamp: stamp}, err
}

// IsCurrent reports whether the file is still there, and unchanged.
func (f File) IsCurrent() bool {
	now, err := Stat(f.Path)
	return err == nil && now == f
}

// Sum returns the digest of the file's content, or ErrChanged.
func (f File) Sum() (Digest, error) {
	if !f.IsCurrent() {
		return Digest{}, ErrChanged
	}
	file, err := os.Open(f.Path)
	if err != nil {
		return Digest{}, err
	}
	defer file.Close()
	hash := sha256.New()
	_, err = io.Copy(hash, file)
	if !f.IsCurrent() {
		err = ErrChanged
	}
	return Digest(hash.Sum(nil)), err
}
