// Package gallery lists, watches and searches the pictures and recordings in the screenshots folder.
package gallery

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"snapfall/internal/video"
)

// maxDepth is how many levels of subfolders are scanned.
const maxDepth = 8

// Entry is a picture's or a recording's file.
type Entry struct {
	// Path is absolute, and Name is relative to the folder.
	Path, Name string
	// Time is when it was last written.
	Time time.Time
	Size int64
}

// Scan lists the still pictures in dir and its subfolders, newest first. It leaves out
// hidden files and folders, links to folders, and subfolders that cannot be
// read. A missing folder is empty.
func Scan(ctx context.Context, dir string) ([]Entry, error) {
	entries, err := scan(ctx, dir, func(string) {})
	return slices.DeleteFunc(entries, isRecording), err
}

// isRecording is video.FormatOf without its allocations.
func isRecording(entry Entry) bool {
	extension := strings.TrimPrefix(filepath.Ext(entry.Path), ".")
	return slices.ContainsFunc([]video.Format{video.MP4, video.WebM, video.GIF}, func(format video.Format) bool {
		return strings.EqualFold(extension, string(format))
	})
}

// scan is Scan with the recordings, and with a function that is called for each folder before it is read.
func scan(ctx context.Context, dir string, onFolder func(dir string)) ([]Entry, error) {
	var batches [][]Entry
	root, err := filepath.Abs(dir)
	if err == nil {
		batches, err = walk(ctx, root, onFolder)
	}
	switch {
	case ctx.Err() != nil:
		return nil, context.Cause(ctx)
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, fmt.Errorf("cannot read the folder %s: %w; choose another in the settings", dir, err)
	}
	return newestFirst(batches), nil
}

// newestFirst joins and sorts the batches, and drops entries without a path. It sorts small keys, which is faster than
// moving whole entries.
func newestFirst(batches [][]Entry) []Entry {
	type key struct {
		micros       int64
		batch, index int32
	}
	count := 0
	for _, batch := range batches {
		count += len(batch)
	}
	keys := make([]key, 0, count)
	for b, batch := range batches {
		for i := range batch {
			if batch[i].Path != "" {
				keys = append(keys, key{batch[i].Time.UnixMicro(), int32(b), int32(i)})
			}
		}
	}
	slices.SortFunc(keys, func(a, b key) int {
		if a.micros != b.micros {
			return cmp.Compare(b.micros, a.micros)
		}
		// Copied files may share one time, but their names still tell which is later.
		return strings.Compare(batches[b.batch][b.index].Name, batches[a.batch][a.index].Name)
	})
	entries := make([]Entry, len(keys))
	for i, k := range keys {
		entries[i] = batches[k.batch][k.index]
	}
	return entries
}

// isListed is imagefile.HasPictureExtension and video.FormatOf for bytes, so that a scan does not allocate for
// each name.
func isListed(name []byte) bool {
	extension := name[max(0, bytes.LastIndexByte(name, '.')):]
	for _, known := range [...]string{
		".png", ".jpg", ".jpeg", ".jpe", ".jfif", ".webp", ".gif", ".bmp",
		".tif", ".tiff", ".avif", ".heic", ".heif", ".hif", ".mp4", ".webm",
	} {
		if len(extension) == len(known) && bytes.EqualFold(extension, []byte(known)) {
			return true
		}
	}
	return false
}
