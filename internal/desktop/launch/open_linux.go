package launch

import (
	"errors"
	"fmt"
	"net/url"
	"os/exec"
)

// Show opens a file or folder in the user's program for it.
func (l Launcher) Show(path string) error {
	path, err := existingPath(path)
	if err != nil {
		return err
	}
	return l.xdgUtil("check that a default program is set for this kind of file", "xdg-open", path)
}

func (l Launcher) browse(address string) error {
	return l.xdgUtil("check that a default browser is set", "xdg-open", address)
}

// xdgUtil runs a program of xdg-utils, and adds advice to its error.
func (l Launcher) xdgUtil(advice, program string, args ...string) error {
	err := startAndCheck(l.detach(exec.Command(program, args...)))
	if errors.Is(err, exec.ErrNotFound) {
		advice = "install xdg-utils"
	}
	if err != nil {
		return fmt.Errorf("%w; %s", err, advice)
	}
	return nil
}

func fileURI(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }
