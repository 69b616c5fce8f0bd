// Package trash moves files to the desktop's trash and back. On Linux it follows the freedesktop.org trash
// specification.
package trash

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"snapfall/internal/store/atomicfile"
)

var (
	// ErrEmptied means that an item has left the trash by other means.
	ErrEmptied = errors.New("it is no longer in the trash, which may have been emptied")
	// ErrChanged means that the trash holds something else under an item's name.
	ErrChanged = errors.New("the file in the trash is no longer the one that was put there; " +
		"look for it in the file manager")
)

// Item is a file in the trash.
type Item struct {
	origin   string
	location location
	file     fs.FileInfo
}

// Put moves a file to the trash of its file system. If it cannot, the file stays where it is.
func Put(path string) (Item, error) {
	item, err := put(path)
	if err != nil {
		return Item{}, fmt.Errorf("cannot move %s to the trash: %w", path, err)
	}
	return item, nil
}

func put(path string) (Item, error) {
	origin, err := filepath.Abs(path)
	if err != nil {
		return Item{}, err
	}
	file, err := os.Lstat(origin)
	if err != nil {
		return Item{}, withoutPath(err)
	}
	return moveToTrash(origin, file)
}

// Restore moves the file back and returns its path, which has a number in it if
// another file has taken the old name.
func (i Item) Restore() (path string, err error) {
	path, err = i.restore()
	if err != nil {
		return "", fmt.Errorf("cannot restore %s: %w", i.origin, err)
	}
	return path, nil
}

func (i Item) restore() (string, error) {
	now, err := os.Lstat(i.location.file)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", ErrEmptied
	case err != nil:
		return "", err
	// A new file often gets the inode of one that was just removed, so compare the size and time too.
	case !os.SameFile(now, i.file) || now.Size() != i.file.Size() || !now.ModTime().Equal(i.file.ModTime()):
		return "", ErrChanged
	}
	dir, name := filepath.Split(i.origin)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", fmt.Errorf("%w; it is still in the trash", err)
	}
	for n := 1; ; n++ {
		path := filepath.Join(dir, numbered(name, n, maxName))
		err := atomicfile.MoveNew(i.location.file, path)
		if err == nil {
			_ = os.Remove(i.location.info) // file managers ignore a record without a file
			return path, nil
		}
		if !errors.Is(err, fs.ErrExist) {
			return "", fmt.Errorf("%w; it is still in the trash", err)
		}
	}
}

// withoutPath drops the path from an error, for a message that names the file already.
func withoutPath(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}
