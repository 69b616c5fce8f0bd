package cli

import (
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// expandPath does what a shell would have done, for a path in quotes or in a desktop's shortcut: it replaces a ~ or a
// variable at the start. It also takes a file: URI. If a file or folder has that odd name, the path means that.
func expandPath(path string) string {
	first, _, _ := strings.Cut(filepath.ToSlash(path), "/")
	if exists(first) {
		return path
	}
	if local, ok := pathOfURI(path); ok {
		return local
	}
	start := folderNamed(first)
	if !filepath.IsAbs(start) {
		return path
	}
	// Not filepath.Join, which would drop the slash that makes a path a folder.
	return start + path[len(first):]
}

// folderNamed returns what ~, $NAME, ${NAME} or %NAME% stands for, or else nothing.
func folderNamed(word string) string {
	if word == "~" {
		home, _ := os.UserHomeDir() // empty if there is none
		return home
	}
	match := regexp.MustCompile(`^(?:\$(\w+)|\$\{(\w+)\}|%(\w+)%)$`).FindStringSubmatch(word)
	if match == nil {
		return ""
	}
	return os.Getenv(match[1] + match[2] + match[3])
}

// pathOfURI reads the URI of a local file, as file managers copy it.
func pathOfURI(text string) (string, bool) {
	escaped, isURI := strings.CutPrefix(text, "file://")
	escaped = strings.TrimPrefix(escaped, "localhost")
	if !isURI || !strings.HasPrefix(escaped, "/") {
		return "", false
	}
	path, err := url.PathUnescape(escaped)
	if err != nil {
		path = escaped
	}
	// On Windows, the drive follows the first slash.
	if len(path) > 2 && path[2] == ':' && filepath.VolumeName(path[1:]) != "" {
		path = path[1:]
	}
	return filepath.FromSlash(path), true
}

// inputPath is expandPath for a file to read, which is also found inside the quotes or spaces it was pasted with.
func inputPath(path string) string {
	expanded := expandPath(path)
	trimmed := expandPath(strings.Trim(strings.TrimSpace(path), `"'“”‘’`))
	if path != "-" && !exists(expanded) && exists(trimmed) {
		return trimmed
	}
	return expanded
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
