package atomicfile

import (
	"cmp"
	"os"
	"path/filepath"
)

// Rewrite replaces the file at path with one that fill writes by name, as another program does. fill is given an empty
// temporary file with the old one's permissions. If it fails, the old file stays.
func (j Journal) Rewrite(path string, fill func(temp string) error) error {
	path = followLinks(path)
	old, err := os.Stat(path)
	if err != nil {
		return err
	}
	temp, done := j.newTemp(filepath.Dir(path))
	defer done()
	file, err := os.OpenFile(temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	if err := cmp.Or(fill(temp), file.Sync(), file.Close()); err != nil {
		return discard(temp, err)
	}
	_ = os.Chmod(temp, old.Mode().Perm()) // some file systems have no permissions
	if err := renameOver(temp, path); err != nil {
		return discard(temp, err)
	}
	syncFolder(filepath.Dir(path))
	return nil
}
