package launch

import (
	"errors"
	"fmt"
	"net/url"
	"os/exec"
)

// Show is Open for a caller that only needs to know whether the program came up.
func (l Launcher) Show(path string) error {
	path, err := existing(path)
	if err != nil {
		return err
	}
	return l.xdgUtil("check that a default program is set for this kind of file", "xdg-open", path)
}

func (l Launcher) browse(address string) error {
	return l.xdgUtil("check that a default browser is set", "xdg-open", address)
}

func (l Launcher) xdgUtil(advice, program string, args ...string) error {
	err := handOver(l.detach(exec.Command(program, args...)))
	if errors.Is(err, exec.ErrNotFound) {
		advice = "install xdg-utils"
	}
	if err != nil {
		return fmt.Errorf("%w; %s", err, advice)
	}
	return nil
}

func fileURI(path string) string { return (&url.URL{Scheme: "file", Path: path}).String() }
