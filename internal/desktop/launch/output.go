package launch

import (
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
)

// newOutputFile returns a file for a program to print to, which is deleted when the last process closes it.
// With a pipe, the program would be killed when it prints after we have quit.
func newOutputFile() (*os.File, error) {
	file, err := createSelfDeleting(filepath.Join(os.TempDir(), "snapfall-output-"+rand.Text()))
	if err != nil {
		const advice = "check that the temporary folder can be written"
		return nil, fmt.Errorf("cannot keep the program's output: %w; %s", err, advice)
	}
	return file, nil
}

func readTail(file *os.File, limit int64) string {
	info, err := file.Stat()
	if err != nil {
		return ""
	}
	end := make([]byte, min(limit, info.Size()))
	n, _ := file.ReadAt(end, info.Size()-int64(len(end)))
	return string(end[:n])
}
