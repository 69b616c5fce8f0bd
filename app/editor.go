package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"snapfall/app/flow"
	"snapfall/app/stage"
	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/imagefile"
	"snapfall/internal/library"
	"snapfall/widgets/editor"
)

const editedSuffix = "_edited"

// edit opens a picture, whose Frame is set, for changing.
func (r *resident) edit(picture stage.Picture) error {
	store := &editorStore{resident: r, original: stage.Picture{Taken: picture.Taken}, opened: time.Now(), written: map[string]fs.FileInfo{}}
	var original editor.Original
	// A pipe is no original: nothing can be put beside it or in its place.
	if info, err := os.Stat(picture.Path); err == nil && info.Mode().IsRegular() {
		_, writable := library.FormatOf(picture.Path)
		original = editor.Original{Name: filepath.Base(picture.Path), Converts: !writable}
		store.original.Path = picture.Path
		store.suggested = strings.TrimSuffix(picture.Path, filepath.Ext(picture.Path)) + editedSuffix + library.PNG.Extension()
	}
	return r.feedback.ShowEditor(picture, original, r.state.Style(), store)
}

// editorStore saves and copies the work of one editor.
type editorStore struct {
	*resident
	// original has no Frame, which would outlive the window here.
	original  stage.Picture
	suggested string
	// opened tells this editor's pictures on the clipboard from others.
	opened time.Time
	// copied is what the latest of those hides.
	copied []image.Rectangle
	// last is the file that Save brings up to date, as long as it is still as written.
	last    string
	written map[string]fs.FileInfo
	// copies are the files that Save has named by itself.
	copies []string
}

func (s *editorStore) Remember(style annotate.Style) { s.state.RememberStyle(style) }

func (s *editorStore) IsOriginal(path string) bool { return s.original.Same(stage.Picture{Path: path}) }

func (s *editorStore) AskPath(ctx context.Context) (string, error) {
	path, err := s.askSavePath(ctx, s.suggested)
	if errors.Is(err, flow.ErrCancelled) || ctx.Err() != nil {
		return "", nil
	}
	return path, err
}

func (s *editorStore) Save(result annotate.Result) (string, error) {
	if s.owns(s.last) {
		return s.SaveAs(result, s.last)
	}
	path, err := s.keep(s.write(result, s.newCopy(), library.PNG))
	s.copies = append(s.copies, path)
	return path, err
}

func (s *editorStore) owns(path string) bool {
	now, err := os.Stat(path)
	return err == nil && os.SameFile(now, s.written[path]) && now.ModTime().Equal(s.written[path].ModTime())
}

func (s *editorStore) SaveAs(result annotate.Result, path string) (string, error) {
	if s.IsOriginal(path) {
		return s.Replace(result)
	}
	target, format := targetFor(path)
	saved, err := s.write(result, target, format)
	if err == nil {
		s.forget(stage.Picture{Path: saved})
	}
	return s.keep(saved, err)
}

func (s *editorStore) Replace(result annotate.Result) (string, error) {
	// A copy from before the redaction would give away what the original no longer does.
	for _, path := range s.copies {
		if len(result.Hidden) > 0 && s.owns(path) {
			if _, err := s.SaveAs(result, path); err != nil {
				return "", err
			}
		}
	}
	old := s.original.Path
	target, format := targetFor(old)
	path, err := s.write(result, target, format)
	if err != nil {
		return "", err
	}
	if s.forget(s.original); path == old {
		return path, nil
	}
	// Not to the trash, where a secret would live on.
	s.original.Path = path
	if linked, err := filepath.EvalSymlinks(old); err == nil {
		if err := os.Remove(linked); err != nil {
			return "", fmt.Errorf("cannot delete the original, though %s is saved: %w", path, err)
		}
	}
	_ = os.Remove(old) // there only if it was a link
	return path, nil
}

func (s *editorStore) Rescue(result annotate.Result) {
	path, err := s.write(result, s.newCopy(), library.PNG)
	s.log.Info("saved an open editor's work", "path", path, "error", err)
}

func (s *editorStore) Copy(result annotate.Result) error {
	s.forgetSecrets(result)
	s.copied = result.Hidden
	// Without a path: a program that prefers files would paste the original.
	return actions{s.resident}.Copy(stage.Picture{Frame: frameOf(result), Taken: s.opened})
}

func (s *editorStore) newCopy() library.Target {
	if s.original.Path != "" {
		return library.Beside{Path: s.original.Path, Suffix: editedSuffix}
	}
	current := s.settings.Load()
	return library.Folder{Dir: current.Folder.Path(), Name: current.Name}
}

// targetFor returns how to save to a path. If its name tells no format that can be written, a PNG file goes beside it.
func targetFor(path string) (library.Target, library.Format) {
	if format, writable := library.FormatOf(path); writable {
		return library.File(path), format
	}
	if !imagefile.HasPictureExtension(path) {
		path += library.PNG.Extension()
	}
	return library.Beside{Path: path}, library.PNG
}

func (s *editorStore) write(result annotate.Result, target library.Target, format library.Format) (string, error) {
	current := s.settings.Load()
	saved := <-s.worker.Save(library.Shot{
		Frame: frameOf(result), Taken: cmp.Or(s.original.Taken, s.opened), Target: target, Format: format, Quality: current.Quality, Lossy: !current.Lossless,
	})
	s.forgetSecrets(result)
	return saved.Path, saved.Err
}

// keep makes a file that has been saved the one that Save writes from now on.
func (s *editorStore) keep(path string, err error) (string, error) {
	if info, statErr := os.Stat(path); err == nil && statErr == nil {
		s.last, s.written[path] = path, info
	}
	return path, err
}

// forgetSecrets drops our pictures of what a result hides: the original's, and earlier ones from this editor.
func (s *editorStore) forgetSecrets(result annotate.Result) {
	if len(result.Hidden) == 0 {
		return
	}
	s.forget(s.original)
	if s.last != "" {
		s.forget(stage.Picture{Path: s.last})
	}
	if !slices.Equal(s.copied, result.Hidden) {
		s.forget(stage.Picture{Taken: s.opened})
	}
}

// frameOf looks at the result alone: whether the original had transparency may itself be hidden.
func frameOf(result annotate.Result) capture.Frame {
	return capture.Frame{NRGBA: result.Picture, Alpha: !result.Picture.Opaque()}
}
