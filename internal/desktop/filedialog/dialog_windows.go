package filedialog

import (
	"context"
	"errors"
	"path/filepath"
	"strings"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

const (
	openDialog  = "{dc1c5a9c-e88a-4dde-a5a1-60f82a20aef7}"
	saveDialog  = "{c0b4e2f3-ba21-4773-8dba-335ec946eb8b}"
	iFileDialog = "{42f85136-db7e-439c-85f1-e4075d135fc8}"
)

// The methods of IFileDialog, and one of IShellItem.
const (
	show                win32.Method = 3
	setOptions          win32.Method = 9
	setFolder           win32.Method = 12
	setFileName         win32.Method = 15
	setTitle            win32.Method = 17
	getResult           win32.Method = 20
	setDefaultExtension win32.Method = 22
	getDisplayName      win32.Method = 5
)

// Ask shows the system's dialog, and waits for the user.
func Ask(ctx context.Context, q Request) (string, error) {
	path, err := win32.InShell(ctx, func() (string, error) {
		thread := windows.GetCurrentThreadId()
		defer context.AfterFunc(ctx, func() {
			for _, window := range win32.ThreadWindows(thread) {
				win.PostMessage(window, win.WM_CLOSE, 0, 0)
			}
		})()
		return ask(q)
	})
	if ctx.Err() != nil {
		return "", ErrCancelled
	}
	return path, err
}

func ask(q Request) (string, error) {
	const (
		overwritePrompt = 0x2
		keepDirectory   = 0x8
		pickFolders     = 0x20
		onlyFiles       = 0x40
		pathMustExist   = 0x800
	)
	class := saveDialog
	options := uintptr(overwritePrompt)
	if q.wantsFolder() {
		class = openDialog
		options = pickFolders
	}
	var instance unsafe.Pointer
	classID := win.REFCLSID(unsafe.Pointer(win32.GUID(class)))
	interfaceID := win.REFIID(unsafe.Pointer(win32.GUID(iFileDialog)))
	result := win.CoCreateInstance(classID, nil, win.CLSCTX_INPROC_SERVER, interfaceID, &instance)
	if err := win32.Failed(uintptr(result)); err != nil {
		return "", errors.Join(ErrUnavailable, err)
	}
	dialog := (*win32.Object)(instance)
	defer dialog.Release()
	if err := dialog.Call(setOptions, options|keepDirectory|onlyFiles|pathMustExist); err != nil {
		return "", errors.Join(ErrUnavailable, err)
	}
	// Errors are ignored, since the dialog works without any of these.
	texts := map[win32.Method]string{
		setTitle:            q.Title,
		setFileName:         q.Name,
		setDefaultExtension: strings.TrimPrefix(filepath.Ext(q.Name), "."),
	}
	for method, text := range texts {
		if text != "" {
			_ = dialog.Call(method, uintptr(unsafe.Pointer(win32.Text(text))))
		}
	}
	if folder, err := win32.ShellItem(q.Folder); err == nil {
		_ = dialog.Call(setFolder, uintptr(unsafe.Pointer(folder)))
		folder.Release()
	}

	var chosen *win32.Object
	if dialog.Call(show, 0) != nil || dialog.Call(getResult, uintptr(unsafe.Pointer(&chosen))) != nil {
		return "", ErrCancelled
	}
	defer chosen.Release()
	const fileSystemPath = 0x80058000
	if path := chosen.Text(getDisplayName, fileSystemPath); path != "" {
		return path, nil
	}
	return "", errors.New("that place is not a folder on a disk; choose another")
}
