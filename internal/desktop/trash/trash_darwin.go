package trash

import (
	"errors"
	"io/fs"
	"os"

	"snapfall/internal/system/cocoa"
)

// location is a file's path in the trash. info stays empty, since the Finder keeps the records.
type location struct{ file, info string }

// moveToTrash takes an absolute path, and the file that is there.
func moveToTrash(origin string, file fs.FileInfo) (Item, error) {
	var place location
	var err error
	cocoa.Pool(func() {
		var moved, failure cocoa.Object
		const method = "trashItemAtURL:resultingItemURL:error:"
		manager := cocoa.Class("NSFileManager").Send("defaultManager")
		ok := cocoa.Get[bool](manager, method, cocoa.FileURL(origin), &moved, &failure)
		if ok {
			place.file = moved.Send("path").Text()
		} else {
			err = errors.New(failure.Send("localizedDescription").Text())
		}
	})
	// Some file systems give a file a new inode when it moves.
	if moved, err := os.Lstat(place.file); err == nil {
		file = moved
	}
	return Item{origin, place, file}, err
}
