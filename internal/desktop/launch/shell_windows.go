package launch

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"unsafe"

	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

// ErrNoMail says why a picture cannot be mailed.
var ErrNoMail = errors.New("sending by mail is not offered on Windows, " +
	"where many mail programs take no attachment from others; copy and paste the image")

// Mail refuses.
func (Launcher) Mail(string) error { return ErrNoMail }

// Show opens a file or folder in the user's program for it.
func (Launcher) Show(path string) error {
	path, err := existingPath(path)
	if err != nil {
		return err
	}
	err = execute(nil, path)
	if errors.Is(err, windows.ERROR_NO_ASSOCIATION) { // as for the settings file
		err = execute(win32.Text("openas"), path)
	}
	if err != nil {
		return fmt.Errorf("cannot open %s (%w); check that a default program is set for this kind of file", path, err)
	}
	return nil
}

func (Launcher) browse(address string) error {
	if err := execute(nil, address); err != nil {
		return fmt.Errorf("cannot open the address (%w); check that a default browser is set", err)
	}
	return nil
}

func execute(verb *uint16, target string) error {
	return win32.RunInShell(context.Background(), func() error {
		return windows.ShellExecute(0, verb, win32.Text(target), nil, nil, windows.SW_SHOWNORMAL)
	})
}

// Reveal shows a file selected in Explorer, or else just opens its folder.
func (l Launcher) Reveal(ctx context.Context, path string) error {
	path, err := existingPath(path)
	if err != nil {
		return err
	}
	err = win32.RunInShell(ctx, func() error {
		var item unsafe.Pointer
		name := win32.Text(path)
		result := win32.Call(win32.SHParseDisplayName,
			uintptr(unsafe.Pointer(name)), 0, uintptr(unsafe.Pointer(&item)), 0, 0)
		if err := win32.Failed(result); err != nil {
			return err
		}
		defer windows.CoTaskMemFree(item)
		return win32.Failed(win32.Call(win32.SHOpenFolderAndSelectItems, uintptr(item), 0, 0, 0))
	})
	if err == nil || ctx.Err() != nil {
		return err
	}
	return l.Show(filepath.Dir(path))
}
