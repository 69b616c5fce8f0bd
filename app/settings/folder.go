package settings

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/adrg/xdg"
)

// Folder is the folder setting as the user wrote it.
type Folder string

// Only the start of a path is expanded, so "$" and "%" stay ordinary elsewhere.
var folderStart = regexp.MustCompile(`^(?:~|\$(\w+)|\$\{(\w+)\}|%(\w+)%)(?:[/\\]|$)`)

func parseFolder(text string) (Folder, error) {
	folder := Folder(strings.TrimSpace(text))
	_, err := folder.resolve()
	return folder, err
}

// FolderAt returns the setting for an absolute path, with ~ for the home folder.
func FolderAt(path string) Folder {
	if rest, err := filepath.Rel(xdg.Home, path); err == nil && filepath.IsLocal(rest) {
		return Folder(filepath.Join("~", rest))
	}
	return Folder(path)
}

// Path returns the absolute path of the folder.
func (f Folder) Path() string {
	path, _ := f.resolve() // checked when it was set
	return path
}

func (f Folder) resolve() (string, error) {
	text := string(f)
	if text == "" {
		return filepath.Join(xdg.UserDirs.Pictures, "Screenshots"), nil
	}
	if filepath.IsAbs(text) {
		return filepath.Clean(text), nil
	}
	m := folderStart.FindStringSubmatch(text)
	if m == nil {
		return "", fmt.Errorf("%q is not a full path on this system; write one, or start it with ~/", text)
	}
	start := xdg.Home
	variable := m[1] + m[2] + m[3]
	isHome := variable == "" || variable == "HOME" || strings.EqualFold(variable, "USERPROFILE")
	if !isHome {
		start = os.Getenv(variable)
		if !filepath.IsAbs(start) {
			return "", fmt.Errorf("%q starts with the variable %s, which is not set to a folder", text, variable)
		}
	}
	rest := text[len(m[0]):]
	if strings.HasSuffix(m[0], `\`) {
		rest = strings.ReplaceAll(rest, `\`, "/")
	}
	return filepath.Join(start, rest), nil
}
