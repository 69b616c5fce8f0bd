//go:build !linux

package gallery

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
)

// walk returns the pictures under root in no order.
func walk(ctx context.Context, root string, onFolder func(dir string)) ([][]Entry, error) {
	var found []Entry
	var folder func(name string, depth int) error
	folder = func(name string, depth int) error {
		dir := filepath.Join(root, name)
		onFolder(dir)
		listing, err := os.ReadDir(dir)
		for _, item := range listing {
			name := filepath.Join(name, item.Name())
			switch {
			case ctx.Err() != nil:
				return nil
			case item.Name()[0] == '.':
			case item.IsDir():
				if depth < maxDepth {
					_ = folder(name, depth+1) // an unreadable subfolder must not hide the rest
				}
			case isListed([]byte(item.Name())):
				path := filepath.Join(root, name)
				info, err := item.Info()
				if item.Type()&fs.ModeSymlink != 0 {
					info, err = os.Stat(path)
				}
				if err == nil && info.Mode().IsRegular() {
					found = append(found, Entry{Path: path, Name: name, Time: info.ModTime(), Size: info.Size()})
				}
			}
		}
		return err
	}
	err := folder("", 0)
	return [][]Entry{found}, err
}
