package stage

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"github.com/adrg/xdg"

	"snapfall/internal/desktop/filedialog"
	"snapfall/widgets/chooser"
)

// AskPath puts a question in a window of our own, and waits for the user.
func (s *Stage) AskPath(ctx context.Context, q filedialog.Question) (string, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	chosen := make(chan string, 1)
	var f *frame // belongs to the main thread
	err := s.loop.do(func() {
		if ctx.Err() != nil {
			return
		}
		f = s.newFrame(q.Title)
		f.onClosed = cancel
		c := chooser.New(f.Frame, chooser.Options{
			Folder: q.Folder, Name: q.Name, Home: xdg.Home, Disk: disk{f}, OnCancelled: f.close,
			OnChosen: func(path string) {
				if f.open.Err() == nil {
					chosen <- path
					f.close()
				}
			},
		})
		f.show(fyne.NewSize(640, 460))
		c.Start()
	})
	if err != nil {
		return "", err
	}
	select {
	case <-ctx.Done():
	case <-s.running.Done():
	}
	s.doDuring(s.running, func() {
		if f != nil {
			f.close()
		}
	})
	select {
	case path := <-chosen:
		return path, nil
	default:
		return "", filedialog.ErrCancelled
	}
}

// disk serves a chooser off the main thread.
type disk struct{ f *frame }

func (d disk) List(folder string, done func(folders, files []string, err error)) {
	d.f.stage.helpers.Go(func() {
		folders, files, err := filedialog.List(folder)
		d.f.do(func() { done(folders, files, err) })
	})
}

func (d disk) Inspect(path string, done func(at, above chooser.Kind, err error)) {
	d.f.stage.helpers.Go(func() {
		at, err := kindAt(path)
		above, _ := kindAt(filepath.Dir(path)) // whatever is wrong there is wrong with the path too
		d.f.do(func() { done(at, above, err) })
	})
}

func (d disk) MakeFolder(path string, done func(error)) {
	d.f.stage.helpers.Go(func() {
		err := os.MkdirAll(path, 0o777)
		d.f.do(func() { done(err) })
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
