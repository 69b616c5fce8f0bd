package filedialog

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// List returns the names of the folders and of the files in a folder, each in
// the order that people expect. A link counts as what it leads to.
func List(folder string) (folders, files []string, err error) {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		isLink := entry.Type()&fs.ModeSymlink != 0
		if entry.IsDir() || isLink && isFolder(filepath.Join(folder, entry.Name())) {
			folders = append(folders, entry.Name())
		} else {
			files = append(files, entry.Name())
		}
	}
	order := collate.New(language.Und, collate.Numeric, collate.IgnoreCase)
	slices.SortStableFunc(folders, order.CompareString)
	slices.SortStableFunc(files, order.CompareString)
	return folders, files, err
}

// Nearest returns a folder if it exists, or else the closest one above it that does.
func Nearest(folder string) string {
	for !isFolder(folder) && folder != filepath.Dir(folder) {
		folder = filepath.Dir(folder)
	}
	return folder
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
