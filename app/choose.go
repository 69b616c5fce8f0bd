package app

import (
	"context"
	"errors"
	"path/filepath"

	"snapfall/app/flow"
	"snapfall/internal/desktop/filedialog"

	"fyne.io/fyne/v2/lang"
)

// askSavePath waits for the user to say where a file is to go. If one is there,
// they have agreed to replace it. A bare name is suggested in the screenshots folder.
func (r *resident) askSavePath(ctx context.Context, suggested string) (string, error) {
	folder, name := filepath.Split(suggested)
	if name == "" {
		name = "Screenshot.png"
	}
	return r.askPath(ctx, filedialog.Question{Title: lang.L("Save as"), Folder: folder, Name: name})
}

// askFolder waits for the user to choose a folder.
func (r *resident) askFolder(ctx context.Context, current string) (string, error) {
	return r.askPath(ctx, filedialog.Question{Title: lang.L("Choose a folder"), Folder: current})
}

func (r *resident) askPath(ctx context.Context, q filedialog.Question) (string, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(r.alive, cancel)()
	if !filepath.IsAbs(q.Folder) {
		q.Folder = r.settings.Load().Folder.Path()
	}
	q.Folder = filedialog.Nearest(filepath.Clean(q.Folder))
	path, err := filedialog.Ask(ctx, q)
	if errors.Is(err, filedialog.ErrUnavailable) {
		path, err = r.feedback.AskPath(ctx, q)
	}
	if errors.Is(err, filedialog.ErrCancelled) {
		err = flow.ErrCancelled
	}
	return path, err
}
