package app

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
	"snapfall/app/service"
	"snapfall/app/stage"
	"snapfall/capture"
	"snapfall/internal/store/gallery"
)

// history is the screenshots folder, as the History window needs it.
type history struct{ *resident }

// Watch also follows a change of the setting.
func (h history) Watch(ctx context.Context, changed func([]gallery.Entry, error)) {
	for ctx.Err() == nil {
		folder := h.settings.Load().Folder.Path()
		same, stop := context.WithCancel(ctx)
		var watching sync.WaitGroup
		watching.Go(func() { gallery.Watch(same, folder, changed) })
		for same.Err() == nil && h.settings.Load().Folder.Path() == folder {
			select {
			case <-same.Done():
			case <-time.After(time.Second):
			}
		}
		stop()
		watching.Wait()
	}
}

func (h history) OpenFolder() error { return h.openFolder() }

// Capture implements stage.Camera.
func (h history) Capture(kind flow.Kind, delay time.Duration) string {
	req := flow.Request{Kind: kind, Source: flow.History, Delay: delay}
	if kind == flow.Window {
		// History has just hidden itself, which may have given the focus to the desktop.
		req.Window = capture.FrontWindow
	}
	outcome, _ := h.Run(context.Background(), req)
	return outcome.Path
}

func (h history) ShowSettings() error { return h.Open(service.Opening{View: service.Settings}) }

func (r *resident) openFolder() error {
	folder := r.settings.Load().Folder.Path()
	_ = os.MkdirAll(folder, 0o777) // if it cannot be made, opening it says so
	return r.launcher.Show(folder)
}

// lastShot returns the last one that this process has taken, or else the newest picture in the folder.
func (r *resident) lastShot() (stage.Picture, error) {
	for _, record := range slices.Backward(r.Recent()) {
		path := cmp.Or(record.Path, record.Rescued)
		if record.Status == flow.Saved && path == "" {
			return stage.Picture{}, errors.New("the last screenshot was not saved; name a file, or use the buttons of its preview")
		} else if _, err := os.Stat(path); err == nil {
			return actions{r}.Load(stage.Picture{Path: path})
		}
	}
	folder := r.settings.Load().Folder.Path()
	entries, err := gallery.Scan(r.alive, folder)
	if err != nil {
		return stage.Picture{}, err
	} else if len(entries) == 0 {
		return stage.Picture{}, fmt.Errorf("there is no screenshot in %s yet; take one, or name a file", folder)
	}
	return actions{r}.Load(stage.Picture{Path: entries[0].Path})
}
