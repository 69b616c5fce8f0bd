// Package atomicfile writes files atomically: the data goes to a temporary file, which gets its final name only once it
// is complete and on the disk.
package atomicfile

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
)

// Replace writes data to path, in place of whatever file is there. An existing
// file keeps its permissions, and a symbolic link keeps pointing at it.
func Replace(ctx context.Context, path string, perm fs.FileMode, data ...[]byte) error {
	return Journal("").Replace(ctx, path, perm, data...)
}

// Replace is like the function Replace, and also records the temporary file in the journal.
func (j Journal) Replace(ctx context.Context, path string, perm fs.FileMode, data ...[]byte) error {
	return j.replace(ctx, path, perm, piecesOf(data))
}

// writeFunc writes a file's content.
type writeFunc func(*os.File) error

func piecesOf(data [][]byte) writeFunc {
	return func(file *os.File) error { return writePieces(file, data) }
}

func (j Journal) replace(ctx context.Context, path string, perm fs.FileMode, write writeFunc) error {
	path = followLinks(path)
	temp, done := j.newTemp(filepath.Dir(path))
	defer done()
	if err := writeTemp(ctx, temp, perm, write); err != nil {
		return err
	}
	if old, statErr := os.Stat(path); statErr == nil {
		_ = os.Chmod(temp, old.Mode().Perm()) // some file systems have no permissions
	}
	if err := renameOver(temp, path); err != nil {
		return discard(temp, err)
	}
	syncFolder(filepath.Dir(path))
	return nil
}

// followLinks resolves a chain of symbolic links, even if the last target does not exist yet.
func followLinks(path string) string {
	const maxLinks = 40 // as in Linux
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(target) {
			target = filepath.Join(dir, target)
		}
		path = target
	}
	return path
}

// Create writes data to the first of names that is free in dir, and returns its
// path. It replaces no file, even when another process races for the same name.
func (j Journal) Create(
	ctx context.Context, dir string, names iter.Seq[string], perm fs.FileMode, data ...[]byte,
) (string, error) {
	return j.create(ctx, dir, names, perm, piecesOf(data))
}

func (j Journal) create(
	ctx context.Context, dir string, names iter.Seq[string], perm fs.FileMode, write writeFunc,
) (string, error) {
	temp, done := j.newTemp(dir)
	defer done()
	err := writeTemp(ctx, temp, perm, write)
	if err != nil {
		return "", err
	}
	for name := range names {
		path := filepath.Join(dir, name)
		err = MoveNew(temp, path)
		if err == nil {
			syncFolder(dir)
			return path, nil
		}
		if !errors.Is(err, fs.ErrExist) {
			break
		}
	}
	return "", discard(temp, err)
}

func writeTemp(ctx context.Context, path string, perm fs.FileMode, write writeFunc) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return err
	}
	err = write(file)
	if err == nil {
		err = file.Sync()
	}
	closeErr := file.Close()
	// A caller that has cancelled has saved the data elsewhere, so it must not appear here later.
	if err := cmp.Or(err, closeErr, context.Cause(ctx)); err != nil {
		return discard(path, err)
	}
	return nil
}

// WriteAll writes pieces of data one after another.
func WriteAll(w io.Writer, data ...[]byte) error {
	for _, piece := range data {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

// discard removes a temporary file and returns cause.
func discard(temp string, cause error) error {
	_ = os.Remove(temp) // if this fails too, Sweep gets it later
	return cause
}

// syncFolder makes a new name durable. Not every system can, and the data is safe either way.
func syncFolder(dir string) {
	if folder, err := os.Open(dir); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
