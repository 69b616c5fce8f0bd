package flow

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"time"

	"snapfall/app/settings"
	"snapfall/internal/store/library"
)

func folderOf(s settings.Settings) library.Target {
	return library.Folder{Dir: s.Folder.Path(), Name: s.Name}
}

// saveOptions says where a request's picture goes, and in what form.
func saveOptions(req Request, s settings.Settings) library.Shot {
	file := library.Shot{
		Format:  cmp.Or(req.Format, s.Format),
		Quality: cmp.Or(req.Quality, s.Quality),
		Lossy:   req.Quality != 0 || !s.Lossless,
		Target:  req.Target,
	}
	switch {
	case req.NoSave:
		file.Target = library.Nowhere{}
		file.Format = library.PNG
		file.WantPNG = true
	case req.Target == nil:
		file.Target = folderOf(s)
		file.WantPNG = *cmp.Or(req.Copy, &s.Copy)
	}
	return file
}

// afterOf returns what opens for a request's picture. The setting does not apply to a script's own output.
func afterOf(req Request, s settings.Settings) settings.After {
	if req.Target != nil {
		return settings.AfterPreview
	}
	return cmp.Or(req.After, s.After)
}

// awaitSave returns the result of a save. It withdraws the feedback at the first sign of a failure,
// which comes before the result if the picture is still being rescued.
func awaitSave(saving <-chan library.Result, failed <-chan struct{}, withdraw func()) library.Result {
	select {
	case result := <-saving:
		return result
	case <-failed:
		withdraw()
		return <-saving
	}
}

// remember stores a region in the background, and returns a function that waits a limited time for that.
// A state folder that does not answer must not keep the reply back.
func (f *Flow) remember(region image.Rectangle) (wait func()) {
	const limit = 2 * time.Second
	done := make(chan struct{})
	go func() {
		defer close(done)
		f.Regions.Remember(region)
	}()
	return func() {
		select {
		case <-done:
		case <-time.After(limit):
		}
	}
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
	outcome.Copied = err == nil
	if outcome.Copied {
		return outcome, nil
	}
	if saved.Path != "" {
		f.Notify("Screenshot saved, but not copied", err.Error())
		return outcome, nil
	}
	// The clipboard was to be its only place, and a picture is never thrown away.
	file.Target = folderOf(s)
	file.Failed = nil
	saved = <-f.Saver.Save(file)
	if saved.Err != nil {
		return outcome, fmt.Errorf("cannot copy the image (%w), and %w", err, saved.Err)
	}
	return outcome, &library.SaveError{Target: "the clipboard", Cause: err, Rescued: saved.Path}
}
