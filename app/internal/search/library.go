// Package search decides when screenshots are read for the text index, and when their words are deleted. Indexer does
// that in the background process, and Library.Find for the search command.
package search

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"snapfall/app/settings"
	"snapfall/internal/store/gallery"
	"snapfall/internal/store/textindex"
)

// saveTime is how long a text editor that saves may leave the settings file missing or empty.
const saveTime = 300 * time.Millisecond

// Library is the screenshots folder with its index, as the settings have them at the time of each call.
type Library struct {
	// Dir is the index's folder.
	Dir      string
	Settings settings.File
	Read     Reader
}

type mode int

const (
	// off keeps no index.
	off mode = iota
	// inDoubt is for a mistake in the settings that may have turned search off. Nothing is read or found, and the words
	// of deleted pictures still go, but the rest of the index stays.
	inDoubt
	on
)

// policy is what the settings ask of the index.
type policy struct {
	mode   mode
	folder string
	// languages are tesseract's names, with + between them.
	languages string
}

func (p policy) languageList() []string {
	return slices.DeleteFunc(strings.Split(p.languages, "+"), func(name string) bool { return name == "" })
}

func (l Library) policy() policy {
	loaded := l.Settings.Load()
	p := policy{mode: on, folder: loaded.Folder.Path(), languages: strings.Join(loaded.TextLanguages, "+")}
	switch {
	case loaded.Search:
		return p
	case loaded.SearchInDoubt && l.files().Exists():
		p.mode = inDoubt
		return p
	default:
		return policy{mode: off}
	}
}

// files returns the index for reading and erasing.
func (l Library) files() textindex.Index { return textindex.Index{Dir: l.Dir} }

// index returns the index for as long as a policy holds.
func (l Library) index(p policy) textindex.Index {
	return textindex.Index{Dir: l.Dir, Allowed: func() bool { return l.policy() == p }}
}

// awaitSaved gives a text editor time to finish saving the settings, before something is deleted because of them.
func (l Library) awaitSaved(ctx context.Context) {
	wait := saveTime
	if changed := l.Settings.Stamp().Changed; !changed.IsZero() {
		wait -= time.Since(changed).Abs()
	}
	select {
	case <-ctx.Done():
	case <-time.After(wait):
	}
}

// EraseIfOff removes the index if search is off. Without an index, it costs one system call.
func (l Library) EraseIfOff() error {
	if !l.files().Exists() || l.policy().mode != off {
		return nil
	}
	l.awaitSaved(context.Background())
	if l.policy().mode != off {
		return nil
	}
	return l.files().Erase()
}

// Prune removes the words of the pictures that have changed or gone, or all words if search is off. It reads nothing.
func (l Library) Prune(ctx context.Context) error {
	var err error
	if p := l.policy(); p.mode != off && l.files().Exists() {
		_, err = l.index(p).Sync(ctx, list(ctx, p.folder), p.languages)
	}
	if errors.Is(err, textindex.ErrNotAllowed) {
		err = nil
	}
	return errors.Join(err, l.EraseIfOff())
}

func list(ctx context.Context, folder string) textindex.Listing {
	entries, err := gallery.Scan(ctx, folder)
	return textindex.Listing{Folder: folder, Entries: entries, Err: err}
}

// Search returns the set of the paths that match, among the pictures that have been read.
func (l Library) Search(ctx context.Context, q textindex.Query, excuse textindex.Excuse) (map[string]bool, error) {
	return l.files().Search(ctx, q, excuse)
}

// Locate returns where a picture holds the words of a query.
func (l Library) Locate(path string, q textindex.Query) textindex.Hits {
	return l.files().Locate(path, q)
}

// read returns a picture's record, which the caller stores. That may be one of a failure. An error is ErrChanged, or
// else not the picture's fault.
func (l Library) read(ctx context.Context, p policy, job Job) (textindex.Record, error) {
	// Another process may have read it meanwhile.
	earlier, isIndexed := l.files().Lookup(job.File)
	if isIndexed && earlier.IsSettled(p.languages) {
		return earlier, nil
	}
	job.Languages = p.languageList()
	record, err := l.Read(ctx, job)
	record.File = job.File
	record.Languages = p.languages
	if record.Failures > 0 && earlier.Languages == p.languages {
		record.Failures += earlier.Failures
	}
	return record, err
}
