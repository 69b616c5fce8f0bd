package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync"
	"time"

	"snapfall/app/flow"
	"snapfall/app/internal/ui/history"
	"snapfall/app/settings"
	"snapfall/capture"
	"snapfall/internal/desktop/launch"
	"snapfall/internal/store/gallery"
)

// screenshotsFolder implements history.Folder, history.Camera and history.Searchable.
type screenshotsFolder struct {
	settings settings.File
	launcher launch.Launcher
	take     func(context.Context, flow.Request) (flow.Outcome, <-chan struct{})
	// recent returns this process's latest requests, oldest first.
	recent       func() []flow.Record
	showSettings func() error
	text         history.TextSearch
}

func (f screenshotsFolder) TextSearch() history.TextSearch { return f.text }

func (f screenshotsFolder) path() string { return f.settings.Load().Folder.Path() }

// Watch also follows a change of the setting.
func (f screenshotsFolder) Watch(ctx context.Context, changed func([]gallery.Entry, error)) {
	for ctx.Err() == nil {
		f.watchUntilMoved(ctx, changed)
	}
}

func (f screenshotsFolder) watchUntilMoved(ctx context.Context, changed func([]gallery.Entry, error)) {
	var watching sync.WaitGroup
	defer watching.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	path := f.path()
	watching.Go(func() { gallery.Watch(ctx, path, changed) })
	for ctx.Err() == nil && f.path() == path {
		select {
		case <-ctx.Done():
		case <-time.After(time.Second):
		}
	}
}

func (f screenshotsFolder) OpenFolder() error {
	path := f.path()
	_ = os.MkdirAll(path, 0o777) // if it cannot be made, opening it says so
	return f.launcher.Show(path)
}

func (f screenshotsFolder) ShowSettings() error { return f.showSettings() }

func (f screenshotsFolder) Capture(kind flow.Kind, delay time.Duration) string {
	req := flow.Request{Kind: kind, Source: flow.History, Delay: delay}
	if kind == flow.Window {
		// History has just hidden itself, which may have given the focus to the desktop.
		req.Window = capture.FrontWindow
	}
	outcome, _ := f.take(context.Background(), req)
	return outcome.Path
}

// lastScreenshot returns the file of the last one that this process has taken, or else the newest in the folder.
func (f screenshotsFolder) lastScreenshot(ctx context.Context) (path string, err error) {
	for _, record := range slices.Backward(f.recent()) {
		if record.Kind == flow.Recording {
			continue
		}
		path := cmp.Or(record.Path, record.Rescued)
		if record.Status == flow.Saved && path == "" {
			return "", errors.New("the last screenshot was not saved; name a file, or use the buttons of its preview")
		}
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
	}
	folder := f.path()
	entries, err := gallery.Scan(ctx, folder)
	if err != nil {
		return "", err
	}
	if len(entries) == 0 {
		return "", fmt.Errorf("there is no screenshot in %s yet; take one, or name a file", folder)
	}
	return entries[0].Path, nil
}
