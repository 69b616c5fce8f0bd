package launch

import (
	"crypto/rand"
	"fmt"
	"os"
	"os/exec"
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

// outputFiles keep a program's standard output and standard error.
type outputFiles struct{ stdout, stderr *os.File }

// keepOutput makes a command print to new files, which the caller closes.
func keepOutput(cmd *exec.Cmd) (outputFiles, error) {
	stdout, err := newOutputFile()
	if err != nil {
		return outputFiles{}, err
	}
	stderr, err := newOutputFile()
	if err != nil {
		_ = stdout.Close()
		return outputFiles{}, err
	}
	cmd.Stdout = stdout
	cmd.Stderr = stderr
	return outputFiles{stdout: stdout, stderr: stderr}, nil
}

func (f outputFiles) close() {
	_ = f.stdout.Close()
	_ = f.stderr.Close()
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
