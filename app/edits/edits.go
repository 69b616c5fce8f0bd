// Package edits decides where an editor's work is saved, and which other files and copies a redaction must reach.
package edits

import (
	"cmp"
	"fmt"
	"image"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"snapfall/capture"
	"snapfall/internal/annotate"
	"snapfall/internal/codec/imagefile"
	"snapfall/internal/store/library"
)

const copySuffix = "_edited"

// Host is what a Store needs of the program.
type Host interface {
	Write(frame capture.Frame, taken time.Time, target library.Target, format library.Format) (path string, err error)
	// Folder returns where to save a picture that has no file.
	Folder() library.Target
	// Forget drops our copies of the picture that has this path or this time. Either may be zero.
	Forget(path string, taken time.Time)
}

// Source is the picture that an editor starts from.
type Source struct {
	// Path may be empty.
	Path  string
	Taken time.Time
	// Frame holds the pixels, which may be older than the file. If it is empty, they are taken to be the file's.
	Frame capture.Frame
	// Saved, if not nil, describes the file just after Frame was saved to it, perhaps with loss.
	Saved fs.FileInfo
}

// Store keeps the work of one editor. Its methods that save return the file's path, or a *Conflict.
type Store struct {
	host    Host
	group   *Group
	member  *member
	density capture.Density
	// original is the path of what is being edited, or empty.
	original string
	// originalDigest is the original's content when it was opened or last replaced.
	originalDigest digest
	// unverified holds the opened pixels until they are known to be the original's.
	unverified capture.Frame
	// redacted is what the last Replace has hidden.
	redacted []image.Rectangle
	taken    time.Time
	// opened identifies this editor's pictures on the clipboard.
	opened time.Time
	// clipboardHidden is what the latest of those pictures hides.
	clipboardHidden []image.Rectangle
	// lastSaved is the file that Save brings up to date, as long as it is still as written.
	lastSaved string
	// written holds the content of each file as this editor has saved it.
	written map[string]digest
	// copies are the files that Save has named by itself.
	copies []string
}

// New starts the work on a picture, whose path may be empty, in a group of its own.
func New(host Host, path string, taken time.Time) *Store {
	return new(Group).Open(host, Source{Path: path, Taken: taken})
}

// Open starts the work on a picture.
func (g *Group) Open(host Host, source Source) *Store {
	s := &Store{
		host:    host,
		group:   g,
		density: source.Frame.Density,
		taken:   source.Taken,
		opened:  time.Now(),
		written: map[string]digest{},
	}
	s.member = g.join(s.opened)
	// A pipe is no original: nothing can be put beside it or in its place.
	info, err := os.Stat(source.Path)
	if err != nil || !info.Mode().IsRegular() {
		return s
	}
	s.original = source.Path
	s.originalDigest = digestOf(source.Path)
	if !isUntouched(source.Path, source.Saved) {
		s.unverified = source.Frame
	}
	g.addFile(s.member, source.Path)
	return s
}

// Original returns the path of what is being edited and one for a copy of it, or neither.
func (s *Store) Original() (path, forCopy string) {
	if s.original == "" {
		return "", ""
	}
	return s.original, strings.TrimSuffix(s.original, filepath.Ext(s.original)) + copySuffix + library.PNG.Extension()
}

// IsOriginal reports whether path is the original, or a link to it.
func (s *Store) IsOriginal(path string) bool { return library.SameFile(s.original, path) }

// Save writes a copy, or brings up to date the file that it or SaveAs wrote last.
func (s *Store) Save(result annotate.Result) (string, error) {
	if s.isUnchanged(s.lastSaved) {
		return s.SaveAs(result, s.lastSaved)
	}
	path, err := s.recordSaved(s.SaveNew(result))
	if err == nil {
		s.copies = append(s.copies, path)
	}
	return path, err
}

// SaveNew writes a copy under a name that is free.
func (s *Store) SaveNew(result annotate.Result) (string, error) {
	if err := s.CheckExport(); err != nil {
		return "", err
	}
	if s.original == "" {
		return s.write(result, s.host.Folder(), library.PNG)
	}
	return s.write(result, library.Beside{Path: s.original, Suffix: copySuffix}, library.PNG)
}

// Rescue writes a new copy when nobody can be asked. It refuses what another editor has redacted.
// If the original may have lost something that the work still shows, the copy goes to private instead of beside it.
func (s *Store) Rescue(result annotate.Result, private library.Target) (string, error) {
	if err := s.CheckExport(); err != nil {
		return "", err
	}
	stillShown := capture.Region(s.redacted).Without(result.Hidden...)
	if len(stillShown) > 0 || s.CheckReplace() != nil {
		return s.write(result, private, library.PNG)
	}
	return s.SaveNew(result)
}

// SaveAs writes to a path of the user's choice.
func (s *Store) SaveAs(result annotate.Result, path string) (string, error) {
	if s.IsOriginal(path) {
		return s.Replace(result)
	}
	if err := s.CheckExport(); err != nil {
		return "", err
	}
	target, format := TargetFor(path)
	saved, err := s.overwrite(result, path, target, format)
	if err == nil {
		s.host.Forget(saved, time.Time{})
	}
	return s.recordSaved(saved, err)
}

// Replace writes over the original. One whose format cannot be written is replaced by a PNG file.
func (s *Store) Replace(result annotate.Result) (string, error) {
	if err := s.CheckReplace(); err != nil {
		return "", err
	}
	// A copy from before the redaction would give away what the original no longer does.
	for _, path := range s.copies {
		if len(result.Hidden) > 0 && s.isUnchanged(path) {
			if _, err := s.SaveAs(result, path); err != nil {
				return "", err
			}
		}
	}
	old := s.original
	target, format := TargetFor(old)
	path, err := s.overwrite(result, old, target, format)
	if err != nil {
		return "", err
	}
	s.originalDigest = digestOf(path)
	s.redacted = result.Hidden
	s.group.addFile(s.member, path)
	s.host.Forget(old, s.taken)
	if path == old {
		return path, nil
	}
	// Delete the original for good: in the trash, what was redacted could still be read.
	s.original = path
	if linked, err := filepath.EvalSymlinks(old); err == nil {
		if err := os.Remove(linked); err != nil {
			return "", fmt.Errorf("cannot delete the original, though %s is saved: %w", path, err)
		}
	}
	_ = os.Remove(old) // it still exists only if it was a link
	return path, nil
}

// ForClipboard returns the result to be copied, and the time that identifies it to Host.Forget.
func (s *Store) ForClipboard(result annotate.Result) (capture.Frame, time.Time) {
	s.forgetUnredacted(result)
	s.clipboardHidden = result.Hidden
	return s.frameOf(result), s.opened
}

// TargetFor returns how to save to a path.
// If its extension is not that of a format that can be written, a PNG file goes beside it.
func TargetFor(path string) (library.Target, library.Format) {
	if format, writable := library.FormatOf(path); writable {
		return library.File(path), format
	}
	if !imagefile.HasPictureExtension(path) {
		path += library.PNG.Extension()
	}
	return library.Beside{Path: path}, library.PNG
}

// overwrite writes in place of the file at path. If that redacts it, the other editors of that file learn of it.
func (s *Store) overwrite(
	result annotate.Result, path string, target library.Target, format library.Format,
) (string, error) {
	var others []*member
	if len(result.Hidden) > 0 {
		others = s.group.otherEditors(s.member, path)
	}
	saved, err := s.write(result, target, format)
	if err != nil {
		return saved, err
	}
	for _, other := range others {
		s.group.setShowsRedacted(other, true)
		s.host.Forget("", other.opened)
	}
	return saved, nil
}

func (s *Store) write(result annotate.Result, target library.Target, format library.Format) (string, error) {
	defer s.forgetUnredacted(result)
	return s.host.Write(s.frameOf(result), cmp.Or(s.taken, s.opened), target, format)
}

// recordSaved makes a file that has been saved the one that Save writes from now on.
func (s *Store) recordSaved(path string, err error) (string, error) {
	if err == nil {
		s.lastSaved = path
		s.written[path] = digestOf(path)
		s.group.addFile(s.member, path)
	}
	return path, err
}

// isUnchanged reports whether a file is still as this editor has written it.
func (s *Store) isUnchanged(path string) bool {
	written := s.written[path]
	return written.sum != digest{}.sum && written == digestOf(path)
}

// forgetUnredacted drops our pictures of what a result hides: the original's, and earlier ones from this editor.
func (s *Store) forgetUnredacted(result annotate.Result) {
	if len(result.Hidden) == 0 {
		return
	}
	s.host.Forget(s.original, s.taken)
	if s.lastSaved != "" {
		s.host.Forget(s.lastSaved, time.Time{})
	}
	if !slices.Equal(s.clipboardHidden, result.Hidden) {
		s.host.Forget("", s.opened)
	}
}

// frameOf takes Alpha from the result alone: the original's transparency could reveal something that is hidden.
func (s *Store) frameOf(result annotate.Result) capture.Frame {
	return capture.Frame{NRGBA: result.Picture, Alpha: !result.Picture.Opaque(), Density: s.density}
}
