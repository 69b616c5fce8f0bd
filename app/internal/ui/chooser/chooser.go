// Package chooser is our own file dialog, for a desktop that offers none.
package chooser

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"github.com/adrg/xdg"

	"snapfall/app/internal/ui"
	"snapfall/internal/desktop/filedialog"
	"snapfall/widgets/chooser"
)

// Ask waits for the user to choose a path. It returns filedialog.ErrCancelled if they back out or ctx ends.
func Ask(ctx context.Context, manager *ui.Manager, q filedialog.Request) (string, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	chosen := make(chan string, 1)
	var window *ui.Window // belongs to the main thread
	err := manager.Host.DoWithWindows(func() {
		if ctx.Err() != nil {
			return
		}
		window = manager.NewWindow(q.Title)
		window.OnClosed = cancel
		show(window, q, chosen)
	})
	if err != nil {
		return "", err
	}
	select {
	case <-ctx.Done():
	case <-manager.Running().Done():
	}
	manager.DoWhile(manager.Running(), func() {
		if window != nil {
			window.Close()
		}
	})
	select {
	case path := <-chosen:
		return path, nil
	default:
		return "", filedialog.ErrCancelled
	}
}

func show(window *ui.Window, q filedialog.Request, chosen chan<- string) {
	view := chooser.New(window.Root, chooser.Options{
		Folder:      q.Folder,
		Name:        q.Name,
		Home:        xdg.Home,
		Disk:        disk{window},
		OnCancelled: window.Close,
		OnChosen: func(path string) {
			if window.IsOpen() {
				chosen <- path
				window.Close()
			}
		},
	})
	window.Show(fyne.NewSize(640, 460))
	view.Start()
}

// disk serves a chooser off the main thread.
type disk struct{ window *ui.Window }

func (d disk) List(folder string, done func(folders, files []string, err error)) {
	d.window.Go(func() {
		folders, files, err := filedialog.List(folder)
		d.window.Do(func() { done(folders, files, err) })
	})
}

func (d disk) Inspect(path string, done func(at, above chooser.Kind, err error)) {
	d.window.Go(func() {
		at, err := kindAt(path)
		above, _ := kindAt(filepath.Dir(path)) // whatever is wrong there is wrong with the path too
		d.window.Do(func() { done(at, above, err) })
	})
}

func (d disk) MakeFolder(path string, done func(error)) {
	d.window.Go(func() {
		err := os.MkdirAll(path, 0o777)
		d.window.Do(func() { done(err) })
	})
}

func kindAt(path string) (chooser.Kind, error) {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		return chooser.Nothing, nil
	case err != nil:
		return chooser.Nothing, err
	case info.IsDir():
		return chooser.Folder, nil
	}
	return chooser.File, nil
}
