// Package launch starts other programs, which may outlive this one.
package launch

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Launcher starts programs in the environment that the user gave us, without
// the variables that we set later for our own libraries.
type Launcher struct{ env []string }

// New remembers the environment as it is now.
func New() Launcher { return Launcher{env: os.Environ()} }

// Start runs a program in a session of its own, with its errors going to
// stderr, which may be nil. The channel gets the result of waiting for it.
func (l Launcher) Start(stderr *os.File, program string, args ...string) (<-chan error, error) {
	return start(l.detach(exec.Command(program, args...)), stderr)
}

func start(cmd *exec.Cmd, stderr *os.File) (<-chan error, error) {
	if stderr != nil {
		cmd.Stderr = stderr
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	return ended, nil
}

// App is an installed program that opens pictures.
type App struct {
	// Name is in the user's language.
	Name string
	// ID is the system's name for it, such as "org.gimp.GIMP.desktop". Icon is a path, or a name in the icon theme.
	ID, Icon string

	execSpec
}

// Browse opens an http or https address in the user's browser. Other schemes
// are refused, since they can start any program.
func (l Launcher) Browse(address string) error {
	u, err := url.Parse(address)
	if err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		return fmt.Errorf("%q is not an http or https address", address)
	}
	// xdg-open knows schemes only in lower case, and some versions split an address at spaces.
	address = u.Scheme + strings.ReplaceAll(address[len(u.Scheme):], " ", "%20")
	return l.browse(address)
}

// existingPath checks that a file exists and makes its path absolute,
// which also keeps it from looking like an option.
func existingPath(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err == nil {
		_, err = os.Stat(path)
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s was moved or deleted: %w", path, fs.ErrNotExist)
	}
	return path, err
}
