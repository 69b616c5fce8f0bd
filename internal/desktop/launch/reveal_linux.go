package launch

import (
	"context"
	"path/filepath"
	"time"

	"snapfall/internal/system/bus"
)

const (
	fileManager       = "org.freedesktop.FileManager1"
	fileManagerObject = "/org/freedesktop/FileManager1"
	// The bus may have to start the file manager first.
	fileManagerTimeout = 5 * time.Second
)

// Reveal shows a file selected in the file manager, or else just opens its folder.
func (l Launcher) Reveal(ctx context.Context, path string) error {
	path, err := existingPath(path)
	if err != nil {
		return err
	}
	if showItem(ctx, path) == nil {
		return nil
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return l.xdgUtil("check that a file manager is installed", "xdg-open", filepath.Dir(path))
}

func showItem(ctx context.Context, path string) error {
	ctx, cancel := context.WithTimeout(ctx, fileManagerTimeout)
	defer cancel()
	conn, err := bus.Session(ctx)
	if err != nil {
		return err
	}
	const startupID = ""
	manager := conn.Object(fileManager, fileManagerObject)
	return manager.CallWithContext(ctx, fileManager+".ShowItems", 0, []string{fileURI(path)}, startupID).Err
}
