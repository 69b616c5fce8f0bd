// Package extension holds the files of Snapfall's GNOME Shell extension.
package extension

import (
	"embed"
	"encoding/json"
	"io/fs"
)

// UUID names the extension to the Shell.
const UUID = "snapfall@snapfall.app"

// Folder is where the Shell looks for it, below a data folder such as /usr/share.
const Folder = "gnome-shell/extensions/" + UUID

var (
	//go:embed *.js metadata.json
	files embed.FS
	//go:embed metadata.json
	metadata []byte
)

// Files returns the content of each file by its name.
func Files() map[string][]byte {
	contents := map[string][]byte{}
	entries, _ := fs.ReadDir(files, ".") // embedded files can always be read
	for _, entry := range entries {
		contents[entry.Name()], _ = files.ReadFile(entry.Name())
	}
	return contents
}

// ShellVersions returns the major versions of GNOME Shell on which the extension runs.
func ShellVersions() []string {
	var fields struct {
		Versions []string `json:"shell-version"`
	}
	_ = json.Unmarshal(metadata, &fields) // a test reads the file
	return fields.Versions
}
