// Package state manages the state folder: the log, rescued pictures, and what
// Snapfall remembers between runs. Only its owner can read it.
package state

import (
	"fmt"
	"os"
	"path/filepath"

	"snapfall/internal/store/atomicfile"
)

// Dir is the path of the state folder, which is made when it is first written to.
type Dir string

func (d Dir) path(name string) string { return filepath.Join(string(d), name) }

// RescueFolders lists where to put a picture that cannot be saved. The later
// ones are often on another file system, for when the disk is full.
func (d Dir) RescueFolders() []string {
	folders := []string{d.path("rescued"), filepath.Join(os.TempDir(), fmt.Sprint("snapfall-rescued-", os.Getuid()))}
	if runtime := os.Getenv("XDG_RUNTIME_DIR"); filepath.IsAbs(runtime) {
		folders = append(folders, filepath.Join(runtime, "snapfall", "rescued"))
	}
	return folders
}

// Journal returns the folder in which saves record their temporary files.
func (d Dir) Journal() atomicfile.Journal { return atomicfile.Journal(d.path("drafts")) }

// Recordings returns the folder in which unfinished recordings are noted.
func (d Dir) Recordings() string { return d.path("recordings") }
