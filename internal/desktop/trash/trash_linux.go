package trash

import (
	"io/fs"
	"os"
	"path/filepath"
)

// moveToTrash takes an absolute path, and the file that is there.
func moveToTrash(origin string, file fs.FileInfo) (Item, error) {
	// A link among the folders may lead to another file system. The file itself is not followed.
	dir, err := filepath.EvalSymlinks(filepath.Dir(origin))
	if err != nil {
		return Item{}, withoutPath(err)
	}
	trash, err := trashFor(dir)
	if err != nil {
		return Item{}, err
	}
	place, err := trash.moveIn(filepath.Join(dir, filepath.Base(origin)))
	if err != nil {
		return Item{}, err
	}
	// Some file systems give a file a new inode when it moves.
	if moved, err := os.Lstat(place.file); err == nil {
		file = moved
	}
	return Item{origin, place, file}, nil
}
