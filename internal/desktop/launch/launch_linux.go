package launch

import (
	"fmt"
	"strings"
)

func (l Launcher) getenv(name string) string {
	for _, variable := range l.env {
		if value, ok := strings.CutPrefix(variable, name+"="); ok {
			return value
		}
	}
	return ""
}

// Open shows a file or folder, given by its absolute path, in the user's program for it.
func (l Launcher) Open(path string) (<-chan error, error) {
	ended, err := l.Start(nil, "xdg-open", path)
	if err != nil {
		return nil, fmt.Errorf("%w; install xdg-utils", err)
	}
	return ended, nil
}
