package launch

import (
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
)

// newOutput returns a file for a program to print to, which vanishes with its
// last holder. With a pipe, the program would die of its first word after we have quit.
func newOutput() (*os.File, error) {
	file, err := createVanishing(filepath.Join(os.TempDir(), "snapfall-output-"+rand.Text()))
	if err != nil {
		return nil, fmt.Errorf("cannot keep the program's output: %w; check that the temporary folder can be written", err)
	}
	return file, nil
}

func endOf(file *os.File, limit int64) string {
	info, err := file.Stat()
	if err != nil {
		return ""
	}
	end := make([]byte, min(limit, info.Size()))
	n, _ := file.ReadAt(end, info.Size()-int64(len(end)))
	return string(end[:n])
}
