package app

import (
	"context"
	"errors"
	"path/filepath"
	"time"

	"snapfall/app/edits"
	"snapfall/app/flow"
	"snapfall/app/stage"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/store/library"
	"snapfall/widgets/editor"
)

// edit opens a picture, whose Frame is set, for changing.
func (r *resident) edit(picture stage.Picture) error {
	source := edits.Source{Path: picture.Path, Taken: picture.Taken, Frame: picture.Frame, Saved: picture.Saved}
	store := r.editors.Open(editorHost{r, picture}, source)
	var original editor.Original
	path, forCopy := store.Original()
	if path != "" {
		_, writable := library.FormatOf(path)
		original = editor.Original{Name: filepath.Base(path), Converts: !writable, HoldsMore: imagefile.HoldsMore(path)}
	}
	return r.feedback.ShowEditor(picture, original, r.state.Style(), editorStore{store, r, forCopy})
}

// editorStore adds the dialog, the clipboard and the remembered style to the files of one editor.
type editorStore struct {
	*edits.Store
	resident  *resident
	suggested string
}

func (s editorStore) Remember(style annotate.Style) { s.resident.state.RememberStyle(style) }

func (s editorStore) AskPath(ctx context.Context) (string, error) {
	path, err := s.resident.askSavePath(ctx, s.suggested)
	if errors.Is(err, flow.ErrCancelled) || ctx.Err() != nil {
		return "", nil
	}
	return path, err
}

func (s editorStore) Rescue(result annotate.Result) {
	_, err := s.Store.Rescue(result, library.RescueFolder(s.resident.state.RescueFolders()[0]))
	if err != nil {
		s.resident.log.Warn("did not save an open editor's work", "error", err)
		return
	}
	s.resident.log.Info("saved an open editor's work")
}

func (s editorStore) Copy(result annotate.Result) error {
	if err := s.CheckExport(); err != nil {
		return err
	}
	frame, taken := s.ForClipboard(result)
	// Without a path: a program that prefers files would paste the original.
	return actions{s.resident}.Copy(stage.Picture{Frame: frame, Taken: taken})
}

type editorHost struct {
	*resident
	// opened is the picture as the editor got it.
	opened stage.Picture
}

func (h editorHost) Folder() library.Target {
	current := h.settings.Load()
	return library.Folder{Dir: current.Folder.Path(), Name: current.Name}
}

func (h editorHost) Forget(path string, taken time.Time) {
	picture := stage.Picture{Path: path, Taken: taken}
	h.forget(picture)
	if picture.Same(h.opened) {
		// A clipboard manager may hold it from an earlier run, with nothing but its pixels to know it by.
		h.clipboard.ForgetPixels(h.opened.Frame.NRGBA)
	}
}

// Write saves a picture at the quality of the settings.
func (r *resident) Write(frame capture.Frame, taken time.Time, target library.Target, format library.Format) (string, error) {
	current := r.settings.Load()
	saved := <-r.worker.Save(library.Shot{
		Frame: frame, Taken: taken, Target: target, Format: format, Quality: current.Quality, Lossy: !current.Lossless,
	})
	return saved.Path, saved.Err
}
