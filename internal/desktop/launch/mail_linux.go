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
	path, err := existing(path)
	if err == nil {
		path, err = filepath.EvalSymlinks(path) // as xdg-email will
	}
	if err != nil {
		return err
	}
	const advice = "check that a default mail program is set"
	if mailable(path) == path {
		return l.xdgUtil(advice, "xdg-email", "--utf8", "--attach", path)
	}
	// A mail program reads the file only when it sends, so the copy stays until the user logs out.
	dir, err := os.MkdirTemp(cmp.Or(l.getenv("XDG_RUNTIME_DIR"), os.TempDir()), "snapfall-mail-")
	if err == nil {
		twin := filepath.Join(dir, mailable(filepath.Base(path)))
		err = copyFile(path, twin)
		if err == nil {
			if err = l.xdgUtil(advice, "xdg-email", "--utf8", "--attach", twin); err != nil {
				_ = os.RemoveAll(dir)
			}
			return err
		}
		_ = os.RemoveAll(dir)
	}
	return fmt.Errorf("cannot attach %s: %w; give it a path without quotes, commas and backslashes", path, err)
}

// mailable replaces what xdg-email does not keep as text. Its echo expands
// backslashes, and it pastes the path into Thunderbird's attachment='a,b',to='c',
// where a comma starts another file and a quote another field.
func mailable(path string) string {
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
