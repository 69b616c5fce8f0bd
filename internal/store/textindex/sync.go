package textindex

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"snapfall/internal/store/gallery"
)

// Listing is what a scan of the pictures' folder has found.
type Listing struct {
	Folder string
	// Entries are the still pictures, newest first.
	Entries []gallery.Entry
	// Err says why the folder could not be read.
	Err error
}

// Survey says how much of a folder is in the index.
type Survey struct {
	// Total counts the pictures, and Unreadable those that have been given up.
	Total, Unreadable int
	// Unread are the pictures that are still to be read: the newest first, and last those that have failed before.
	Unread []File
	// FolderErr says why the pictures cannot be seen.
	FolderErr error
}

// Sync removes the records of pictures that have changed or are no longer in the folder, and mends damage. While the
// folder cannot be read, or its drive is away, its records stay. The survey holds even if the index cannot be written.
func (x Index) Sync(ctx context.Context, listing Listing, languages string) (Survey, error) {
	s := syncer{index: x, folder: listing.Folder, folderErr: listing.Err}
	if s.folderErr == nil && len(listing.Entries) == 0 && x.isAway(listing.Folder) {
		s.folderErr = fmt.Errorf("the drive of the folder %s is not connected", listing.Folder)
	}
	s.list(listing.Entries)
	err := x.change(ctx, func() error {
		if len(s.files) > 0 {
			x.noteVolume(ctx, s.folder)
		}
		return s.prune(ctx)
	})
	if err == nil {
		err = s.carryOver(ctx)
	} else {
		s.readOnly()
	}
	return s.survey(languages), err
}

// syncer is the state of one Sync.
type syncer struct {
	index     Index
	folder    string
	folderErr error

	files []File
	// stamps holds those of the files by path, and sizes their sizes.
	stamps map[string]Stamp
	sizes  map[int64]bool
	// indexed holds the records on disk, without their words.
	indexed map[File]Record
	// removed holds, by size, the stale records whose content may still be in the folder.
	removed map[int64][]Record
}

func (s *syncer) list(entries []gallery.Entry) {
	s.stamps = make(map[string]Stamp, len(entries))
	s.sizes = make(map[int64]bool, len(entries))
	s.indexed = make(map[File]Record, len(entries))
	s.removed = map[int64][]Record{}
	for _, entry := range entries {
		if file, err := Stat(entry.Path); err == nil {
			s.files = append(s.files, file)
			s.stamps[file.Path] = file.Stamp
			s.sizes[file.Stamp.Size] = true
		}
	}
}

func (s *syncer) isStale(file File) bool {
	if stamp, isListed := s.stamps[file.Path]; isListed && stamp == file.Stamp {
		return false
	}
	name, err := filepath.Rel(s.folder, file.Path)
	isOutsideOrHidden := err != nil || strings.Contains("/"+filepath.ToSlash(name), "/.")
	// Another process may have stored a picture that is newer than the listing.
	return isOutsideOrHidden || s.folderErr == nil && !file.IsCurrent()
}

// prune needs the lock. It goes on after a failure, to remove all that it can.
func (s *syncer) prune(ctx context.Context) (err error) {
	var buffer bytes.Buffer
	for number := range shard(shardCount) {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		err = cmp.Or(err, s.pruneShard(ctx, number, &buffer))
	}
	return err
}

func (s *syncer) pruneShard(ctx context.Context, number shard, buffer *bytes.Buffer) error {
	records, err := s.index.loadOrRemove(number, buffer)
	count := len(records)
	records = slices.DeleteFunc(records, func(r Record) bool {
		isStale := s.isStale(r.File)
		if isStale && r.Failures == 0 && s.sizes[r.Stamp.Size] {
			s.removed[r.Stamp.Size] = append(s.removed[r.Stamp.Size], r.clone())
		}
		return isStale
	})
	if len(records) < count {
		if err := s.index.store(context.WithoutCancel(ctx), number, records); err != nil {
			// On a full disk, the only way to remove some words is to remove them all.
			return errors.Join(err, os.Remove(s.index.path(number.name())))
		}
	}
	s.note(records)
	return err
}

// readOnly finds out what is on disk, after a change has failed.
func (s *syncer) readOnly() {
	clear(s.indexed)
	var buffer bytes.Buffer
	for number := range shard(shardCount) {
		records, _ := s.index.load(number, &buffer) // then its pictures are unread
		s.note(records)
	}
}

func (s *syncer) note(records []Record) {
	for _, r := range records {
		s.indexed[r.File] = Record{Languages: r.Languages, Failures: r.Failures}
	}
}

// carryOver stores removed records again for the files that have the same content. That saves reading a picture that
// was renamed, or whose permissions have changed, or whose drive numbers its files anew each time it is mounted.
func (s *syncer) carryOver(ctx context.Context) error {
	var carried []Record
	for _, file := range s.files {
		_, isIndexed := s.indexed[file]
		candidates := s.removed[file.Stamp.Size]
		if isIndexed || len(candidates) == 0 || ctx.Err() != nil {
			continue
		}
		digest, err := file.Sum()
		i := slices.IndexFunc(candidates, func(r Record) bool { return r.Digest == digest })
		if err == nil && i >= 0 {
			record := candidates[i]
			record.File = file
			carried = append(carried, record)
		}
	}
	if len(carried) == 0 {
		return nil
	}
	err := s.index.Put(context.WithoutCancel(ctx), carried...)
	if err != nil && !errors.Is(err, ErrChanged) {
		return err
	}
	s.note(carried)
	return nil
}

func (s *syncer) survey(languages string) Survey {
	survey := Survey{Total: len(s.files), FolderErr: s.folderErr}
	var retries []File
	for _, file := range s.files {
		switch record, isIndexed := s.indexed[file]; {
		case !isIndexed || record.Languages != languages:
			survey.Unread = append(survey.Unread, file)
		case record.Failures >= MaxFailures:
			survey.Unreadable++
		case record.Failures > 0:
			retries = append(retries, file)
		}
	}
	survey.Unread = append(survey.Unread, retries...)
	return survey
}
