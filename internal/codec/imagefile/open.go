package imagefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"snapfall/internal/picture"
)

// HasPictureExtension reports whether a file's name ends like that of a picture that Open reads.
func HasPictureExtension(name string) bool {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".webp", ".gif", ".bmp",
		".tif", ".tiff", ".avif", ".heic", ".heif", ".hif":
		return true
	default:
		return false
	}
}

// Open reads the picture in a regular file, as Decode does. Errors start with
// path, and that of a missing file matches fs.ErrNotExist.
func Open(path string) (picture.Frame, error) {
	file, err := openRegular(path)
	if err != nil {
		return picture.Frame{}, err
	}
	defer file.Close()
	return Decode(file, path)
}

func openRegular(path string) (*os.File, error) {
	// Opening a pipe would otherwise wait for a writer.
	file, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, readError(path, err)
	}
	info, err := file.Stat()
	switch {
	case err != nil:
		err = readError(path, err)
	case info.IsDir():
		err = fmt.Errorf("%s is a folder; name an image in it", path)
	case !info.Mode().IsRegular():
		err = fmt.Errorf("%s is a pipe or a device; save the image to a file first", path)
	default:
		return file, nil
	}
	_ = file.Close()
	return nil, err
}

func readError(name string, err error) error {
	// A path error would give the name a second time.
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s cannot be read: %w", name, err)
}
