package atomicfile

import (
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// A draft is hidden, and carries its writer's process ID for Sweep.
const draftName = ".snapfall-%d-%s"

// Journal is a folder with a note of where each draft lies, so that one left by
// a killed process is found wherever it was saving. The zero value keeps none.
type Journal string

// newDraft names a draft in dir. No save fails, or waits for the disk, for the sake of its note.
func (j Journal) newDraft(dir string) (path string, done func()) {
	name := fmt.Sprintf(draftName, os.Getpid(), rand.Text()[:8])
	path = filepath.Join(dir, name)
	full, err := filepath.Abs(path)
	if j == "" || err != nil || os.MkdirAll(string(j), 0o700) != nil {
		return path, func() {}
	}
	note := filepath.Join(string(j), name)
	_ = os.WriteFile(note, []byte(full), 0o600)
	return path, func() { _ = os.Remove(note) }
}

// Sweep removes the noted drafts of dead processes.
func (j Journal) Sweep() {
	entries, _ := os.ReadDir(string(j)) // no folder, no notes
	for _, entry := range entries {
		if !isAbandoned(entry.Name()) {
			continue
		}
		note := filepath.Join(string(j), entry.Name())
		draft, _ := os.ReadFile(note)
		// The note goes first, so that a folder that blocks does not hold up every later sweep.
		_ = os.Remove(note)
		if filepath.Base(string(draft)) == entry.Name() {
			_ = os.Remove(string(draft))
		}
	}
}

// Sweep removes the drafts of dead processes from dir, and from its folders down to depth.
func Sweep(dir string, depth int) {
	entries, _ := os.ReadDir(dir) // a folder that cannot be read has nothing to sweep
	for _, entry := range entries {
		if path := filepath.Join(dir, entry.Name()); entry.IsDir() && depth > 0 {
			Sweep(path, depth-1)
		} else if isAbandoned(entry.Name()) {
			_ = os.Remove(path)
		}
	}
}

// isAbandoned takes no name with an extension for a draft, whatever it starts with.
func isAbandoned(name string) bool {
	var pid int
	var rest string
	_, err := fmt.Sscanf(name, draftName, &pid, &rest)
	return err == nil && !strings.Contains(name[1:], ".") && !isRunning(pid)
}
