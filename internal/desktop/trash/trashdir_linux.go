package trash

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"snapfall/internal/store/atomicfile"
	"snapfall/internal/system/clock"
)

// maxTrashName leaves room for ".trashinfo" even on eCryptfs, which limits names to 143 bytes.
const maxTrashName = 128

// trashDir is one trash folder.
type trashDir struct {
	dir string
	// mountPoint is what the records' paths are relative to, so that the drive may be mounted elsewhere. It is empty
	// for the home trash.
	mountPoint string
}

// location is a file's path in the trash, and the path of the record of where it came from.
type location struct{ file, info string }

func (c trashDir) prepare() error {
	if err := os.MkdirAll(filepath.Join(c.dir, "files"), 0o700); err != nil {
		return err
	}
	return os.MkdirAll(filepath.Join(c.dir, "info"), 0o700)
}

// moveIn moves a file into the trash. It writes the record first, since that reserves the name against other programs.
func (c trashDir) moveIn(path string) (location, error) {
	record := c.record(path, clock.Now())
	for n := 1; ; n++ {
		name := numbered(filepath.Base(path), n, maxTrashName)
		s := location{filepath.Join(c.dir, "files", name), filepath.Join(c.dir, "info", name+".trashinfo")}
		err := writeNew(s.info, record)
		if err == nil {
			err = atomicfile.MoveNew(path, s.file)
			if err == nil {
				return s, nil
			}
			_ = os.Remove(s.info) // file managers ignore a record without a file
		}
		if !errors.Is(err, fs.ErrExist) {
			return location{}, fmt.Errorf("%w; check that its folder and %s can be written to", withoutPath(err), c.dir)
		}
	}
}

func (c trashDir) record(path string, now time.Time) string {
	if c.mountPoint != "" {
		path = strings.TrimPrefix(strings.TrimPrefix(path, c.mountPoint), "/")
	}
	escaped := (&url.URL{Path: path}).EscapedPath()
	return fmt.Sprintf("[Trash Info]\nPath=%s\nDeletionDate=%s\n", escaped, now.Format("2006-01-02T15:04:05"))
}

func writeNew(path, text string) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(text)
	if err == nil {
		err = file.Sync()
	}
	err = cmp.Or(err, file.Close())
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}
