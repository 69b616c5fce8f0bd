package launch

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"strings"
	"unsafe"

	"snapfall/internal/system/win32"
)

// execSpec is empty, since the shell finds an App again by its ID.
type execSpec struct{}

// The methods of IEnumAssocHandlers, IAssocHandler and IShellItem.
const (
	next          win32.Method = 3
	getName       win32.Method = 3
	getUIName     win32.Method = 4
	invoke        win32.Method = 8
	bindToHandler win32.Method = 3
)

// handlers yields what Explorer's "Open with" offers for a file.
func handlers(path string) iter.Seq[*win32.Object] {
	return func(yield func(*win32.Object) bool) {
		const recommended = 1
		var list *win32.Object
		extension := win32.Text(filepath.Ext(path))
		result := win32.Call(win32.SHAssocEnumHandlers,
			uintptr(unsafe.Pointer(extension)), recommended, uintptr(unsafe.Pointer(&list)))
		if win32.Failed(result) != nil {
			return
		}
		defer list.Release()
		for more := true; more; {
			var handler *win32.Object
			var count uint32
			err := list.Call(next, 1, uintptr(unsafe.Pointer(&handler)), uintptr(unsafe.Pointer(&count)))
			if err != nil || count == 0 {
				return
			}
			more = yield(handler)
			handler.Release()
		}
	}
}

// Apps returns the programs that open a picture. It may be slow, so do not call it on the UI thread.
func (Launcher) Apps(path string) []App {
	ctx, cancel := context.WithTimeout(context.Background(), win32.ShellTimeout)
	defer cancel()
	apps, _ := win32.InShell(ctx, func() (apps []App, _ error) { // after a timeout there are none
		for handler := range handlers(path) {
			app := App{Name: handler.Text(getUIName), ID: handler.Text(getName)}
			if app.Name != "" && !strings.EqualFold(filepath.Base(app.ID), "snapfall.exe") {
				apps = append(apps, app)
			}
		}
		return apps, nil
	})
	return apps
}

// OpenWith opens a file in one of the programs that Apps returned.
func (Launcher) OpenWith(app App, path string) error {
	path, err := existingPath(path)
	if err != nil {
		return err
	}
	err = win32.RunInShell(context.Background(), func() error {
		for handler := range handlers(path) {
			if handler.Text(getName) == app.ID {
				return invokeHandler(handler, path)
			}
		}
		return errors.New("it is no longer installed")
	})
	if err != nil {
		return fmt.Errorf("cannot start %s (%w); open the image with another program", app.Name, err)
	}
	return nil
}

func invokeHandler(handler *win32.Object, path string) error {
	const (
		asDataObject = "{b8c0bd9f-ed24-455c-83e6-d5390c4fe8c4}"
		iDataObject  = "{0000010e-0000-0000-c000-000000000046}"
	)
	item, err := win32.ShellItem(path)
	if err != nil {
		return err
	}
	defer item.Release()
	var data *win32.Object
	err = item.Call(bindToHandler, 0,
		uintptr(unsafe.Pointer(win32.GUID(asDataObject))),
		uintptr(unsafe.Pointer(win32.GUID(iDataObject))),
		uintptr(unsafe.Pointer(&data)))
	if err != nil {
		return err
	}
	defer data.Release()
	return handler.Call(invoke, uintptr(unsafe.Pointer(data)))
}
