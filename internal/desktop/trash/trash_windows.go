package trash

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unsafe"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

// location is a file's path in the Recycle Bin, and the path of the record of where it came from. It is empty if the
// file was not found there.
type location struct{ file, info string }

// moveToTrash takes an absolute path, and the file that is there.
func moveToTrash(origin string, file fs.FileInfo) (Item, error) {
	os.SameFile(file, file) // loads the file's ID now; a later lookup would use the old path
	var volume [windows.MAX_LONG_PATH]uint16
	if err := windows.GetVolumePathName(win32.Text(filepath.Dir(origin)), &volume[0], uint32(len(volume))); err != nil {
		return Item{}, err
	}
	if windows.GetDriveType(&volume[0]) != windows.DRIVE_FIXED {
		return Item{}, errors.New("network and removable drives have no Recycle Bin; delete it in Explorer")
	}
	if err := win32.RunInShell(context.Background(), func() error { return recycle(origin) }); err != nil {
		return Item{}, err
	}
	return Item{origin, find(windows.UTF16ToString(volume[:]), file), file}, nil
}

func recycle(path string) error {
	// With the last flag, Windows asks before it destroys a file that the bin will not take.
	const (
		remove          = 3
		silent          = 0x4
		noConfirmation  = 0x10
		allowUndo       = 0x40
		noErrorUI       = 0x400
		wantNukeWarning = 0x4000
	)
	list, err := windows.UTF16FromString(path)
	if err != nil {
		return err
	}
	list = append(list, 0)
	operation := struct {
		window          uintptr
		function        uint32
		from, to        *uint16
		flags           uint16
		aborted         int32
		mappings, title uintptr
	}{function: remove, from: &list[0], flags: silent | noConfirmation | allowUndo | noErrorUI | wantNukeWarning}
	code := uint32(win32.Call(win32.SHFileOperation, uintptr(unsafe.Pointer(&operation))))
	if code != 0 || operation.aborted != 0 {
		return fmt.Errorf("the Recycle Bin did not take it (error %#x); close any program that has it open", code)
	}
	return nil
}

// find looks in the user's bin on a volume, where a file is named $R… and its record $I….
func find(volume string, file fs.FileInfo) location {
	user, err := win32.User()
	if err != nil {
		return location{}
	}
	bin := filepath.Join(volume, "$Recycle.Bin", user.String())
	entries, _ := os.ReadDir(bin) // then it is not found
	for _, entry := range entries {
		if listed, err := entry.Info(); err != nil || listed.Size() != file.Size() {
			continue
		}
		found := location{file: filepath.Join(bin, entry.Name())}
		if info, err := os.Lstat(found.file); err == nil && os.SameFile(info, file) {
			if rest, ok := strings.CutPrefix(entry.Name(), "$R"); ok {
				found.info = filepath.Join(bin, "$I"+rest)
			}
			return found
		}
	}
	return location{}
}
