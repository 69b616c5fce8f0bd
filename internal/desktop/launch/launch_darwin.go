package launch

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
)

const opener = "/usr/bin/open"

// Show opens a file or folder in the user's program for it.
func (l Launcher) Show(path string) error {
	path, err := existingPath(path)
	if err != nil {
		return err
	}
	return l.open(`choose a program under "Open with" in the Finder's "Get Info"`, path)
}

// Reveal shows a file selected in the Finder.
func (l Launcher) Reveal(_ context.Context, path string) error {
	path, err := existingPath(path)
	if err != nil {
		return err
	}
	return l.open("check that the Finder runs", "-R", path)
}

func (l Launcher) browse(address string) error {
	return l.open("check that a default browser is set", address)
}

func (l Launcher) open(advice string, args ...string) error {
	if err := startAndCheck(l.detach(exec.Command(opener, args...))); err != nil {
		return fmt.Errorf("%w; %s", err, advice)
	}
	return nil
}

// macOS does not support the features below, so no menu offers them.

type execSpec struct{}

// Apps returns none.
func (Launcher) Apps(string) []App { return nil }

// OpenWith refuses.
func (Launcher) OpenWith(App, string) error {
	return errors.New("no other program can be chosen on macOS; use the Finder")
}

// Mail refuses.
func (Launcher) Mail(string) error {
	return errors.New("no mail can be started on macOS; copy the image and paste it")
}
