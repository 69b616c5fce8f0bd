package search

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"snapfall/internal/store/gallery"
	"snapfall/internal/store/textindex"
)

// ErrOff refuses a search while the setting is off.
var ErrOff = errors.New(`search is off; turn it on with "snapfall config set search.enabled true"`)

// Result is what Find has found.
type Result struct {
	// Found are the pictures that hold every word, newest first.
	Found []gallery.Entry
	// Read counts the pictures that had to be read, and Unreadable all that could not be.
	Read, Unreadable int
	// ReadErr says why some pictures were not searched, and StoreErr why some will have to be read again next time.
	ReadErr, StoreErr error
}

// Find searches the folder, after reading the pictures that are not in the index yet. It calls progress before each of
// those, and stores each at once, so ending ctx loses only one.
func (l Library) Find(ctx context.Context, q textindex.Query, progress func(done, total int)) (Result, error) {
	for {
		p := l.policy()
		if p.mode != on {
			return Result{}, errors.Join(ErrOff, l.Prune(ctx))
		}
		f := finder{library: l, policy: p, query: q, fresh: map[string]textindex.File{}}
		err := f.run(ctx, progress)
		if !errors.Is(err, textindex.ErrNotAllowed) {
			return f.result, err
		}
		l.awaitSaved(ctx)
	}
}

// finder is one Find under one policy.
type finder struct {
	library Library
	policy  policy
	query   textindex.Query

	// fresh holds the matches among the pictures just read, which count even if the index has not taken them.
	fresh  map[string]textindex.File
	result Result
}

func (f *finder) run(ctx context.Context, progress func(done, total int)) error {
	listing := list(ctx, f.policy.folder)
	survey, err := f.library.index(f.policy).Sync(ctx, listing, f.policy.languages)
	if errors.Is(err, textindex.ErrNotAllowed) {
		return err
	}
	if survey.FolderErr != nil {
		return survey.FolderErr
	}
	f.result = Result{Unreadable: survey.Unreadable, StoreErr: err}
	for i, file := range survey.Unread {
		if ctx.Err() != nil || f.result.ReadErr != nil {
			break
		}
		progress(i, len(survey.Unread))
		if err := f.read(ctx, file); err != nil {
			return err
		}
	}
	found, err := f.library.Search(ctx, f.query, nil)
	f.result.Found = slices.DeleteFunc(listing.Entries, func(entry gallery.Entry) bool {
		file, isFresh := f.fresh[entry.Path]
		return !found[entry.Path] && (!isFresh || !file.IsCurrent())
	})
	return err
}

// read reads and stores a picture. It follows a file that changes meanwhile, but not for ever.
func (f *finder) read(ctx context.Context, file textindex.File) error {
	const attempts = 3
	for range attempts {
		err := f.readOnce(ctx, file)
		if !errors.Is(err, textindex.ErrChanged) {
			return err
		}
		file, err = textindex.Stat(file.Path)
		if err != nil {
			break // it has gone
		}
	}
	return nil
}

func (f *finder) readOnce(ctx context.Context, file textindex.File) error {
	record, err := f.library.read(ctx, f.policy, Job{File: file})
	if errors.Is(err, textindex.ErrChanged) {
		return err
	}
	if err != nil {
		f.result.ReadErr = err
		return nil
	}
	err = f.library.index(f.policy).Put(context.WithoutCancel(ctx), record)
	if errors.Is(err, textindex.ErrChanged) || errors.Is(err, textindex.ErrNotAllowed) {
		return err
	}
	f.result.StoreErr = cmp.Or(f.result.StoreErr, err)
	f.result.Read++
	if record.Failures > 0 {
		f.result.Unreadable++
	}
	if f.query.Matches(record, nil) {
		f.fresh[file.Path] = file
	}
	return nil
}
