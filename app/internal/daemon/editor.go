package daemon

import (
	"context"
	"errors"
	"image"
	"log/slog"
	"path/filepath"
	"time"

	"snapfall/app/edits"
	"snapfall/app/flow"
	"snapfall/app/internal/actions"
	"snapfall/app/internal/ui"
	"snapfall/app/internal/ui/editor"
	"snapfall/app/internal/ui/marking"
	"snapfall/app/settings"
	"snapfall/app/state"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/desktop/clipboard"
	"snapfall/internal/store/library"
	editorview "snapfall/widgets/editor"
)

// editors connects each editor to its files and to the clipboard.
type editors struct {
	manager   *ui.Manager
	settings  settings.File
	state     state.Dir
	actions   *actions.Service
	clipboard *clipboard.Clipboard
	log       *slog.Logger

	windows editor.Editors
	// group links the editors of one file, so that none undoes a redaction of another.
	group edits.Group
}

// open shows a picture, whose Frame is set, in an editor.
func (e *editors) open(picture actions.Picture) error { return e.openUntil(picture, nil) }

// openUntil is open with a function, which may be nil, to call when the editor has closed.
func (e *editors) openUntil(picture actions.Picture, closed func()) error {
	source := edits.Source{Path: picture.Path, Taken: picture.Taken, Frame: picture.Frame, Saved: picture.Saved}
	files := e.group.Open(editsHost{editors: e, opened: picture}, source)
	path, copyPath := files.Original()
	var original editorview.Original
	if path != "" {
		_, writable := library.FormatOf(path)
		original.Name = filepath.Base(path)
		original.Converts = !writable
		original.HoldsMore = imagefile.HasMoreFrames(path)
	}
	return e.windows.Open(e.manager, editor.Options{
		Picture:          picture,
		Original:         original,
		Style:            e.state.Style(),
		Store:            editorStore{Store: files, editors: e, copyPath: copyPath},
		ClipboardPicture: e.actions.ClipboardPicture,
		OCR:              marking.Tesseract{Languages: func() []string { return e.settings.Load().TextLanguages }},
		Closed:           closed,
	})
}

// editorStore implements editor.Store. It adds the dialog, the clipboard and the remembered style to the files.
type editorStore struct {
	*edits.Store
	editors *editors
	// copyPath is what the dialog suggests.
	copyPath string
}

func (s editorStore) Remember(style annotate.Style) { s.editors.state.RememberStyle(style) }

func (s editorStore) AskPath(ctx context.Context) (string, error) {
	path, err := s.editors.actions.AskSavePath(ctx, s.copyPath)
	if errors.Is(err, flow.ErrCancelled) || ctx.Err() != nil {
		return "", nil
	}
	return path, err
}

func (s editorStore) Rescue(result annotate.Result) { s.rescueWith(s.Store.Rescue, result) }

func (s editorStore) RescuePrivately(result annotate.Result) {
	s.rescueWith(s.Store.RescuePrivately, result)
}

func (s editorStore) rescueWith(rescue func(annotate.Result, library.Target) (string, error), result annotate.Result) {
	_, err := rescue(result, library.RescueFolder(s.editors.state.RescueFolders()[0]))
	if err != nil {
		s.editors.log.Warn("did not save an open editor's work", "error", err)
		return
	}
	s.editors.log.Info("saved an open editor's work")
}

func (s editorStore) Copy(result annotate.Result) error {
	if err := s.CheckExport(); err != nil {
		return err
	}
	frame, taken := s.ForClipboard(result)
	// Without a path: a program that prefers files would paste the original.
	return s.editors.actions.Copy(actions.Picture{Frame: frame, Taken: taken})
}

func (s editorStore) CopyPictureText(text string, hidden []image.Rectangle) error {
	return s.CopyText(hidden, func(path string, taken time.Time) error {
		return s.editors.actions.CopyTextOf(actions.Picture{Path: path, Taken: taken}, text)
	})
}

// editsHost implements edits.Host for one editor.
type editsHost struct {
	editors *editors
	// opened is the picture as the editor got it.
	opened actions.Picture
}

func (h editsHost) Write(
	frame capture.Frame, taken time.Time, target library.Target, format library.Format,
) (string, error) {
	return h.editors.actions.Write(frame, taken, target, format)
}

func (h editsHost) Folder() library.Target {
	current := h.editors.settings.Load()
	return library.Folder{Dir: current.Folder.Path(), Name: current.Name}
}

// Forget removes every copy of ours that shows a picture which has been redacted.
func (h editsHost) Forget(path string, taken time.Time) {
	redacted := actions.Picture{Path: path, Taken: taken}
	h.editors.clipboard.Forget(func(held clipboard.Picture) bool {
		return redacted.Same(actions.Picture{Path: held.Path, Taken: held.Taken})
	})
	h.editors.manager.Forget(redacted)
	if redacted.Same(h.opened) {
		// A clipboard manager may hold it from an earlier run, with nothing but its pixels to know it by.
		h.editors.clipboard.ForgetPixels(h.opened.Frame.NRGBA)
	}
}
