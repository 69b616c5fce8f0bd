package daemon

import (
	"context"
	"errors"
	"path/filepath"

	"snapfall/app/flow"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/chooser"
	"snapfall/app/settings"
	"snapfall/internal/desktop/filedialog"

	"fyne.io/fyne/v2/lang"
)

// fileDialogs asks for paths in the desktop's dialog, or else in our own.
type fileDialogs struct {
	running  context.Context
	settings settings.File
	manager  *ui.Manager
}

// askSavePath waits for the user to say where a file is to go. If one is there,
// they have agreed to replace it. A bare name is suggested in the screenshots folder.
func (d fileDialogs) askSavePath(ctx context.Context, suggested string) (string, error) {
	folder, name := filepath.Split(suggested)
	if name == "" {
		name = "Screenshot.png"
	}
	return d.ask(ctx, filedialog.Request{Title: lang.L("Save as"), Folder: folder, Name: name})
}

// askFolder waits for the user to choose a folder.
func (d fileDialogs) askFolder(ctx context.Context, current string) (string, error) {
	return d.ask(ctx, filedialog.Request{Title: lang.L("Choose a folder"), Folder: current})
}

func (d fileDialogs) ask(ctx context.Context, q filedialog.Request) (string, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stop := context.AfterFunc(d.running, cancel)
	defer stop()
	if !filepath.IsAbs(q.Folder) {
		q.Folder = d.settings.Load().Folder.Path()
	}
	q.Folder = filedialog.Nearest(filepath.Clean(q.Folder))
	path, err := filedialog.Ask(ctx, q)
	if errors.Is(err, filedialog.ErrUnavailable) {
		path, err = chooser.Ask(ctx, d.manager, q)
	}
	if errors.Is(err, filedialog.ErrCancelled) {
		err = flow.ErrCancelled
	}
	return path, err
}
