package atomicfile

import (
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// tempName is the format of a temporary file's name. It is hidden, and holds the writer's process ID for Sweep.
const tempName = ".snapfall-%d-%s"

// Journal is a folder that records the path of each temporary file, so that one left by a killed process can be found
// in any folder. The zero value records nothing.
type Journal string

// newTemp chooses a name for a temporary file in dir and records it until done is called. The record is best effort: it
// is not synced, and failing to write it does not fail the save.
func (j Journal) newTemp(dir string) (path string, done func()) {
	name := fmt.Sprintf(tempName, os.Getpid(), rand.Text()[:8])
	path = filepath.Join(dir, name)
	full, err := filepath.Abs(path)
	if j == "" || err != nil {
		return path, func() {}
	}
	if err := os.MkdirAll(string(j), 0o700); err != nil {
		return path, func() {}
	}
	record := filepath.Join(string(j), name)
	_ = os.WriteFile(record, []byte(full), 0o600)
	return path, func() { _ = os.Remove(record) }
}

// Sweep removes the recorded temporary files of processes that have ended.
func (j Journal) Sweep() {
	entries, _ := os.ReadDir(string(j)) // a missing folder has no records
	for _, entry := range entries {
		if !isAbandoned(entry.Name()) {
			continue
		}
		record := filepath.Join(string(j), entry.Name())
		temp, _ := os.ReadFile(record)
		// Remove the record first, so that a folder that blocks does not hold up every later sweep.
		_ = os.Remove(record)
		if filepath.Base(string(temp)) == entry.Name() {
			_ = os.Remove(string(temp))
		}
	}
}

// Sweep removes the temporary files of ended processes from dir, and from depth levels of subfolders.
func Sweep(dir string, depth int) {
	entries, _ := os.ReadDir(dir) // a folder that cannot be read has nothing to sweep
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if entry.IsDir() && depth > 0 {
			Sweep(path, depth-1)
		} else if isAbandoned(entry.Name()) {
			_ = os.Remove(path)
		}
	}
}

// isAbandoned reports whether name is a temporary file of a process that has ended. A name with an extension never is,
// so that no user's file is removed.
func isAbandoned(name string) bool {
	var pid int
	var rest string
	_, err := fmt.Sscanf(name, tempName, &pid, &rest)
	return err == nil && !strings.Contains(name[1:], ".") && !isRunning(pid)
}
