package app

import (
	"cmp"
	"context"
	"errors"
	"image"
	"os"
	"time"

	"snapfall/app/flow"
	"snapfall/app/stage"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/desktop/clipboard"
	"snapfall/internal/desktop/trash"
	"snapfall/internal/recognize"
	"snapfall/internal/store/library"
)

// actions is what the preview, pins, History and the editor do with a picture.
type actions struct{ *resident }

func (a actions) Tell(err error) { a.tell(err) }

func (a actions) Display() (image.Rectangle, error) {
	ctx, cancel := flow.WithTimeout(a.alive)
	defer cancel()
	return a.feedback.display(ctx)
}

func (a actions) Load(picture stage.Picture) (_ stage.Picture, err error) {
	picture.Taken = cmp.Or(picture.Taken, time.Now()) // so that it is known even once its file has gone
	if picture.Frame.NRGBA == nil {
		picture.Frame, err = imagefile.Open(picture.Path)
	}
	return picture, err
}

func (a actions) Open(path string) error { return a.launcher.Show(path) }

func (a actions) Browse(address string) error { return a.launcher.Browse(address) }

// Copy puts a picture on the clipboard, with its file if it has one.
func (a actions) Copy(picture stage.Picture) error {
	picture, err := a.Load(picture)
	if err != nil {
		return err
	}
	encoded := <-a.worker.Save(library.Shot{
		Frame: picture.Frame, Taken: picture.Taken, Format: library.PNG, Target: library.Nowhere{}, WantPNG: true,
	})
	if _, err := os.Stat(picture.Path); err != nil { // a pin outlives its file
		picture.Path = ""
	}
	ctx, cancel := flow.WithTimeout(context.Background())
	defer cancel()
	return errors.Join(encoded.Err, a.clipboard.Copy(ctx, clipboard.Picture{PNG: encoded.PNG, Path: picture.Path, Taken: picture.Taken}))
}

// CopyText puts text on the clipboard.
func (r *resident) CopyText(text string) error { return r.CopyTextFrom(text, "") }

// CopyTextFrom copies the text of the picture at path, until that is redacted.
func (r *resident) CopyTextFrom(text, path string) error {
	return actions{r}.CopyTextOf(stage.Picture{Path: path}, text)
}

func (a actions) CopyTextOf(picture stage.Picture, text string) error {
	ctx, cancel := flow.WithTimeout(context.Background())
	defer cancel()
	return a.clipboard.CopyText(ctx, text, clipboard.Picture{Path: picture.Path, Taken: picture.Taken})
}

func (a actions) Edit(picture stage.Picture) error {
	picture, err := a.Load(picture)
	if err != nil {
		return err
	}
	return a.edit(picture)
}

func (a actions) Read(ctx context.Context, picture stage.Picture) (string, error) {
	picture, err := a.Load(picture)
	if err != nil {
		return "", err
	}
	return recognize.Text(ctx, picture.Frame, a.settings.Load().TextLanguages)
}

func (a actions) Codes(ctx context.Context, picture stage.Picture) (codes []stage.Code) {
	picture, err := a.Load(picture)
	if err != nil {
		return nil
	}
	for _, text := range recognize.Codes(ctx, picture.Frame) {
		address, _ := recognize.Link(text)
		codes = append(codes, stage.Code{Text: text, Address: address})
	}
	return codes
}

func (a actions) Trash(path string) (undo func() (string, error), err error) {
	item, err := trash.Put(path)
	if err == nil {
		a.clipboard.Unlink(path)
	}
	return item.Restore, err
}

// forget removes every copy of ours that shows a picture, which has been redacted.
func (r *resident) forget(picture stage.Picture) {
	r.clipboard.Forget(func(held clipboard.Picture) bool {
		return picture.Same(stage.Picture{Path: held.Path, Taken: held.Taken})
	})
	r.feedback.Forget(picture)
}
