package flow

import (
	"cmp"
	"context"
	"fmt"

	"snapfall/app/settings"
	"snapfall/internal/library"
)

func folderOf(s settings.Settings) library.Target {
	return library.Folder{Dir: s.Folder.Path(), Name: s.Name}
}

// fileFor says where a request's picture goes, and in what form.
func fileFor(req Request, s settings.Settings) library.Shot {
	file := library.Shot{Format: cmp.Or(req.Format, s.Format), Quality: cmp.Or(req.Quality, s.Quality), Target: req.Target}
	file.Lossy = req.Quality != 0 || !s.Lossless
	switch {
	case req.NoSave:
		file.Target, file.Format, file.WantPNG = library.Nowhere{}, library.PNG, true
	case req.Target == nil:
		file.Target, file.WantPNG = folderOf(s), *cmp.Or(req.Copy, &s.Copy)
	}
	return file
}

// deliver copies a picture that has been saved, if that is wanted, and returns the outcome.
func (f *Flow) deliver(file library.Shot, saved library.Result, s settings.Settings) (Outcome, error) {
	size := file.Frame.Rect.Size()
	outcome := Outcome{Status: Saved, Path: saved.Path, Width: size.X, Height: size.Y, Format: file.Format}
	if saved.Err != nil || !file.WantPNG {
		return outcome, saved.Err
	}
	ctx, cancel := WithTimeout(context.Background())
	defer cancel()
	err := f.Copy(ctx, saved, file.Taken)
	if outcome.Copied = err == nil; outcome.Copied {
		return outcome, nil
	}
	if saved.Path != "" {
		f.Notify("Screenshot saved, but not copied", err.Error())
		return outcome, nil
	}
	// The clipboard was to be its only place, and a picture is never thrown away.
	file.Target = folderOf(s)
	if saved = <-f.Saver.Save(file); saved.Err != nil {
		return outcome, fmt.Errorf("cannot copy the picture (%w), and %w", err, saved.Err)
	}
	return outcome, &library.SaveError{Target: "the clipboard", Cause: err, Rescued: saved.Path}
}
