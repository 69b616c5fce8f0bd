package launch

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Mail starts a message with the file attached.
func (l Launcher) Mail(path string) error {
	path, err := existingPath(path)
	if err == nil {
		path, err = filepath.EvalSymlinks(path) // as xdg-email will
	}
	if err != nil {
		return err
	}
	if safeForMail(path) == path {
		return l.xdgEmail(path)
	}
	copied, err := l.copyForMail(path)
	if err != nil {
		return fmt.Errorf("cannot attach %s: %w; give it a path without quotes, commas and backslashes", path, err)
	}
	// A mail program reads the file only when it sends, so after a success the copy stays until the user logs out.
	err = l.xdgEmail(copied)
	if err != nil {
		_ = os.RemoveAll(filepath.Dir(copied))
	}
	return err
}

func (l Launcher) xdgEmail(attachment string) error {
	return l.xdgUtil("check that a default mail program is set", "xdg-email", "--utf8", "--attach", attachment)
}

// copyForMail copies a file into a new temporary folder, under a name that is safe for xdg-email.
func (l Launcher) copyForMail(path string) (string, error) {
	dir, err := os.MkdirTemp(cmp.Or(l.getenv("XDG_RUNTIME_DIR"), os.TempDir()), "snapfall-mail-")
	if err != nil {
		return "", err
	}
	copied := filepath.Join(dir, safeForMail(filepath.Base(path)))
	if err := copyFile(path, copied); err != nil {
		_ = os.RemoveAll(dir)
		return "", err
	}
	return copied, nil
}

// safeForMail replaces what xdg-email does not keep as text. Its echo expands
// backslashes, and it pastes the path into Thunderbird's attachment='a,b',to='c',
// where a comma starts another file and a quote another field.
func safeForMail(path string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`\',`, r) || unicode.IsControl(r) || r == utf8.RuneError {
			return '_'
		}
		return r
	}, path)
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}
