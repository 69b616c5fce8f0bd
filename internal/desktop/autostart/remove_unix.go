//go:build unix

package autostart

import (
	"errors"
	"io/fs"
	"os"
)

// removeIfExists removes a file. One that is missing is no error.
func removeIfExists(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
