package app

import (
	"context"

	"snapfall/app/flow"
	"snapfall/app/stage"
	"snapfall/internal/desktop/clipboard"
	"snapfall/internal/library"
)

// actions is what the preview, pins, History and the editor do with a picture.
type actions struct{ *resident }

func (a actions) Tell(err error) { a.tell(err) }

// Copy puts a picture on the clipboard, with its file if it has one.
func (a actions) Copy(picture stage.Picture) error {
	encoded := <-a.worker.Save(library.Shot{Frame: picture.Frame, Taken: picture.Taken, Format: library.PNG, Target: library.Nowhere{}, WantPNG: true})
	ctx, cancel := flow.WithTimeout(context.Background())
	defer cancel()
	return a.clipboard.Copy(ctx, clipboard.Picture{PNG: encoded.PNG, Path: picture.Path, Taken: picture.Taken})
}

// forget removes every copy of ours that shows a picture, which has been redacted.
func (r *resident) forget(picture stage.Picture) {
	r.clipboard.Forget(func(held clipboard.Picture) bool {
		return picture.Same(stage.Picture{Path: held.Path, Taken: held.Taken})
	})
}
